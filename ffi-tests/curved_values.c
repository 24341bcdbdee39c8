/* Curved elements against published values, against the flat calls, and in their limits. */
#include "curved.h"

static void check_agree(scene s, fields found, fields good, double tolerance, int line) {
  double allowed[FIELDS];
  curved_allowances(&s, &good, tolerance, allowed);
  double error = curved_excess(&s, &found, &good, 15, allowed);
  check(error <= 1, __FILE__, line, "%.2g times what is allowed", error);
}

/* Montanelli, Aussal and Haddar (arXiv 2111.13151): u, v, a step along z, and 4 pi slp. */
static void published_values(int n_shapes, int path) {
  static const double TABLE[4][4] = {{0.2, 0.4, 0, 3.240017458404107},
                                     {0.2, 0.4, 1e-4, 3.239493851850319},
                                     {0.5, 1e-7, 0, 2.287407024410108},
                                     {0.5, 0, 0, 2.287401516483698}};
  scene s = {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0.5, 0, 0}, {0.6, 0.7, 0.5}, {0, 0.5, 0}},
             .n_nodes = 6,
             .n_shapes = n_shapes};
  s.options = (ripe_options){.struct_size = sizeof s.options, .vector_path = path};
  for (int row = 0; row < 4; row++) {
    describe("published value %d, %d shapes, path %d", row, n_shapes, path);
    surface_at(&s, TABLE[row], s.point, NULL), s.point[2] += TABLE[row][2];
    double complex sum = 0;
    const fields found = fields_of(s, 0, 1, 0);
    for (int shape = 0; shape < n_shapes; shape++) sum += found.at[0][shape];
    CHECK_NEAR(4 * PI * sum, TABLE[row][3], 1e-12 * TABLE[row][3]);
  }
}

/* Density 1 on the polygon of the corners. */
static fields of_polygon(const scene *s) {
  double points[3][3], normals[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, out[4][6];
  for (int i = 0; i < 3; i++) memcpy(points[i], s->point, sizeof s->point);
  CHECK_EQUAL(
      ripe_helmholtz_polygon(*s->nodes, 3 + is_quadrilateral(s->n_nodes), creal(s->k), cimag(s->k),
                             3, *points, *normals, &s->options, out[0], out[1], out[2], out[3]),
      RIPE_OK);
  fields found = {0};
  for (int field = 0; field < FIELDS; field++) {
    const double *entry = field < 2 ? out[field] : out[field < 5 ? 2 : 3] + 2 * ((field - 2) % 3);
    found.at[field][0] = CMPLX(entry[0], entry[1]);
  }
  return found;
}

static fields summed(fields all, int n_shapes) {
  for (int n = FIELDS; n < FIELDS * n_shapes; n++)
    all.at[n % FIELDS][0] += all.at[n % FIELDS][n / FIELDS];
  return all;
}

/* Flat elements with straight sides, however their nodes slide along those: in the middle, at
   random, or at the quarter points. A quadrilateral's first side may have no length. */
static void agrees_with_flat_calls(int number) {
  describe("flat element %d", number), seed(number);
  const int count = (int[]){6, 4, 8, 9}[number % 4], corners = count == 6 ? 3 : 4,
            slide = number / 4 % 3;
  const bool is_collapsed = corners == 4 && random_below(3) == 0;
  const double unit = ldexp(1, random_below(40) - 20), first = is_collapsed ? 0 : 1;
  scene s = {{{0, 0, 0}, {first, 0, 0}, {corners == 3 ? 0.25 : 1.25, 0.75, 0}, {-0.25, 1, 0}},
             .n_nodes = count,
             .n_shapes = 1};
  for (int n = corners; n < count && n < 2 * corners; n++) {
    int from = n - corners, to = (from + 1) % corners;
    double quarter = from == 0 || (from == 1 && is_collapsed) ? 0.25 : to == 0 ? 0.75 : 0.5;
    double share = slide == 0 ? 0.5 : slide == 1 ? (29 + random_below(7)) / 64.0 : quarter;
    for (int i = 0; i < 2; i++)
      s.nodes[n][i] = s.nodes[from][i] + share * (s.nodes[to][i] - s.nodes[from][i]);
  }
  for (int n = 0; n < 16 && count == 9; n++)
    s.nodes[8][n % 2] += s.nodes[n / 2][n % 2] * (n < 8 ? -0.25 : 0.5);
  for (int n = 0; n < 3 * count; n++) s.nodes[n / 3][n % 3] *= unit;
  int node = random_below(count), where = random_below(4);
  lattice_node(count, node, s.spot);
  if (where % 2) s.spot[0] = uniform(0.1, 0.4), s.spot[1] = uniform(0.1, 0.4);
  surface_at(&s, s.spot, s.point, NULL);
  s.point[2] = where < 2 ? 0 : unit * decades(-12, 1);
  s.k = random_below(2) * uniform(0, 3) * cexp(I * uniform(0, 1)) / unit;
  s.options = (ripe_options){.struct_size = sizeof s.options, .side = random_below(3) - 1};
  if (slide == 2 && count > 4 && where == 0) s.tip_noise = 1e-8, s.options.side = 0;
  const fields flat = of_polygon(&s);
  check_agree(s, fields_of(s, 0, 15, number % 2), flat, 2e-12, __LINE__);
  release();
}

/* The limits are those of points just off the face, down to the on-surface distance. */
static void limits_from_either_side(int number) {
  describe("limit %d", number), seed(number);
  scene s = random_scene(number % COLLAPSED_QUARTER, ON_FACE, 3, 20), lifted = s;
  double normal[3], largest = 0;
  for (int i = 0; i < 3 * s.n_nodes; i++) largest = fmax(largest, fabs(s.nodes[i / 3][i % 3]));
  s.options.side = number % 2 ? RIPE_SIDE_FRONT : RIPE_SIDE_BACK;
  /* The two differ by the height over the distance from the rim. */
  s.spot[0] = uniform(0.01, 0.49), s.spot[1] = uniform(0.01, 0.49);
  surface_at(&s, s.spot, s.point, normal);
  for (int i = 0; i < 3; i++)
    lifted.point[i] = s.point[i] + s.options.side * 36 * DBL_EPSILON * largest * normal[i];
  /* The side must not matter off the element, nor on it within a wider distance. */
  lifted.options.side = -s.options.side;
  const fields limit = fields_of(s, 0, 15, 0);
  check_agree(s, fields_of(lifted, 0, 15, 0), limit, 1e-9, __LINE__);
  lifted.options.on_surface_distance = 1e-12 * largest, lifted.options.side = RIPE_SIDE_OFF;
  check_agree(s, fields_of(lifted, 0, 15, 0), limit, 1e-9, __LINE__);
  lifted.options.side = s.options.side = RIPE_SIDE_DIRECT;
  check_agree(s, fields_of(lifted, 0, 15, 0), fields_of(s, 0, 15, 0), 1e-9, __LINE__);
  release();
}

/* A function of the element's kind is the sum of its values at the nodes, in either basis. */
static void shifted_basis(int number) {
  describe("shifted basis %d", number), seed(number);
  scene s = random_scene(GENTLE, number % SITES, 3, 20), shifted = s;
  shifted.options.basis = RIPE_BASIS_SHIFTED;
  const int order = s.n_shapes == 1 ? 0 : s.n_shapes < 5 ? 1 : s.n_shapes < 10 ? 2 : 3;
  const double centre = is_quadrilateral(s.n_nodes) ? 0 : 1.0 / 3;
  fields parts = fields_of(shifted, 1e-14, 15, number % 2), sum = {0};
  for (int node = 0; node < s.n_shapes; node++) {
    double uv[2];
    long double values[MAX_NODES];
    lattice_node(s.n_shapes, node, uv);
    for (int i = 0; i < 2; i++) uv[i] = centre + (uv[i] - centre) * order / (order + 1);
    shape_functions(s.n_shapes, uv, values);
    for (int n = 0; n < FIELDS * s.n_shapes; n++)
      sum.at[n % FIELDS][n / FIELDS] += (double)values[n / FIELDS] * parts.at[n % FIELDS][node];
  }
  check_agree(s, sum, fields_of(s, 1e-14, 15, 0), 1e-12, __LINE__);
  /* And they sum to the constant. */
  shifted.n_shapes = 1;
  check_agree(shifted, summed(parts, s.n_shapes), fields_of(shifted, 1e-14, 15, 0), 1e-11,
              __LINE__);
  release();
}

int main(void) {
  for (int path = RIPE_VECTOR_PORTABLE; path <= RIPE_VECTOR_NEON; path++)
    for (int order = 0; order <= workload(3, 0) && ripe_has_vector_path(path); order++)
      published_values(ripe_shape_count(order), path);
  for (int number = 0; number < workload(1200, 12); number++) agrees_with_flat_calls(number);
  for (int number = 0; number < workload(400, 2); number++) limits_from_either_side(number);
  for (int number = 0; number < workload(200, 2); number++) shifted_basis(number);
  return finish();
}
