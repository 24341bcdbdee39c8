/* Prepared meshes of curved triangles and quadrilaterals: every call is a sum over the elements,
   and a closed one counts each point once. */
#include "curved.h"

enum { WIDTH = 9, MOST_ELEMENTS = 40, MOST_NODES = 150, POINTS = 24 };

typedef struct {
  double nodes[MOST_NODES][3];
  int32_t elements[MOST_ELEMENTS][WIDTH];
  int n_nodes, n_elements;
} body;

static int node_count(const body *b, int element) { return b->elements[element][6] < 0 ? 6 : 9; }

/* From a face of the cube to an ellipsoid. */
static int32_t node_at(body *b, int face, double s, double t) {
  double at[3];
  at[face / 2] = face % 2 ? 1 : -1, at[(face / 2 + 1) % 3] = face % 2 ? s : t,
            at[(face / 2 + 2) % 3] = face % 2 ? t : s;
  const double length = sqrt(at[0] * at[0] + at[1] * at[1] + at[2] * at[2]);
  for (int i = 0; i < 3; i++) at[i] *= (1 - 0.15 * i) / length;
  for (int n = 0; n < b->n_nodes; n++)
    if (fabs(b->nodes[n][0] - at[0]) + fabs(b->nodes[n][1] - at[1]) + fabs(b->nodes[n][2] - at[2]) <
        1e-9)
      return n;
  memcpy(b->nodes[b->n_nodes], at, sizeof at);
  return b->n_nodes++;
}

/* Four cells on each face, of which those on the first two faces are two triangles. Or only the
   cells with z > 0. */
static body ellipsoid(bool is_half) {
  body b = {.n_nodes = 0};
  for (int cell = 0; cell < 24; cell++)
    for (int face = cell / 4, part = 0; part < (face < 2 ? 2 : 1); part++) {
      const int count = face < 2 ? 6 : 9, sign = 1 - 2 * part;
      const double s = cell % 2 - 0.5, t = cell / 2 % 2 - 0.5;
      if (is_half && b.nodes[node_at(&b, face, s, t)][2] < 0) continue;
      for (int n = 0; n < WIDTH; n++) {
        double uv[2] = {0, 0};
        if (n < count) lattice_node(count, n, uv);
        for (int i = 0; i < 2; i++) uv[i] = count == 6 ? sign * (uv[i] - 0.5) : uv[i] / 2;
        /* The diagonals are mirrored in z = 0 too. */
        const bool turns = count == 6 && (face ? t : s) < 0;
        b.elements[b.n_elements][n] =
            n < count ? node_at(&b, face, s + (turns ? -uv[1] : uv[0]), t + uv[!turns]) : -1;
      }
      b.n_elements++;
    }
  return b;
}

static int64_t prepared(const body *b, int n_shapes, bool is_continuous, ripe_options options,
                        const double *mirror) {
  int64_t mesh = 0;
  options.struct_size = sizeof options;
  CHECK_EQUAL(ripe_mesh_create_curved(b->n_nodes, *b->nodes, b->n_elements, WIDTH, *b->elements,
                                      n_shapes, is_continuous * b->n_nodes, *b->elements,
                                      mirror != NULL, mirror, &options, &mesh, NULL),
              RIPE_OK);
  return mesh;
}

static scene element_of(const body *b, int element) {
  scene s = {.n_nodes = node_count(b, element), .options.struct_size = sizeof s.options};
  for (int n = 0; n < s.n_nodes; n++)
    memcpy(s.nodes[n], b->nodes[b->elements[element][n]], sizeof *s.nodes);
  return s;
}

/* The unit tangent at a spot, towards another. */
static void tangent(const scene *s, const double from[2], const double to[2], double *direction) {
  double ends[2][3];
  for (int end = 0; end < 2; end++) {
    const double share = end ? 0.25 : -0.25;
    surface_at(s,
               (double[]){from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])},
               ends[end], NULL);
  }
  for (int i = 0; i < 3; i++) direction[i] = ends[1][i] - ends[0][i];
  const double length = sqrt(dot(direction, direction));
  for (int i = 0; i < 3; i++) direction[i] /= length;
}

/* On a face, a side or a node, and then this far along the normal. */
static scene random_point(const body *b, int kind, double height, double *point) {
  scene s = element_of(b, random_below(b->n_elements));
  double *uv = s.spot, normal[3];
  uv[0] = uniform(0.1, 0.4), uv[1] = uniform(0.1, 0.4);
  if (kind == 1) uv[0] = s.n_nodes == 6 ? 1 - uv[1] : 1;
  if (kind == 2) lattice_node(s.n_nodes, random_below(s.n_nodes), uv);
  surface_at(&s, uv, point, normal);
  for (int i = 0; i < 3; i++) point[i] += height * normal[i];
  return s;
}

/* The angle by which the surface turns inwards at a spot of an element's second side. */
static double crease_angle(const scene *s) {
  const body whole = ellipsoid(false);
  const double share = s->n_nodes == 6 ? s->spot[1] : (s->spot[1] + 1) / 2;
  double corners[3][3] = {{0}}, at[3], a[2], b[2], outward[3], normal[3];
  lattice_node(s->n_nodes, 2, b), tangent(s, s->spot, b, corners[1]);
  surface_at(s, s->spot, at, corners[2]), unit_normal(*corners, outward);
  for (int element = 0; element < whole.n_elements; element++) {
    const scene other = element_of(&whole, element);
    for (int count = other.n_nodes == 6 ? 3 : 4, side = 0; side < count; side++) {
      double there[3];
      lattice_node(count, side, b), lattice_node(count, (side + 1) % count, a);
      surface_at(&other, (double[]){a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])},
                 there, normal);
      if (fabs(there[0] - at[0]) + fabs(there[1] - at[1]) + fabs(there[2] - at[2]) < 1e-12)
        return asin(dot(outward, normal));
    }
  }
  return NAN;
}

static void check_all(const double complex *found, const double complex *expected, int count,
                      int line) {
  double largest = 0, error = 0;
  for (int i = 0; i < count; i++)
    largest = fmax(largest, cabs(expected[i])), error = fmax(error, cabs(found[i] - expected[i]));
  check(error <= 1e-11 * largest, __FILE__, line, "off by %.2g of %.2g", error, largest);
}

static void sums_over_elements(int n_shapes, bool is_continuous, int n_points) {
  describe("%d shapes, continuous %d, %d points", n_shapes, is_continuous, n_points),
      seed(n_shapes);
  const body b = ellipsoid(false);
  const ripe_options options = {sizeof options, .basis = !is_continuous * RIPE_BASIS_SHIFTED,
                                .threads = 2};
  int64_t mesh = prepared(&b, n_shapes, is_continuous, options, NULL);
  int32_t sizes[3], pairs[POINTS][2], unknown = 0;
  double points[POINTS][3], normals[POINTS][3];
  CHECK_EQUAL(ripe_mesh_sizes(mesh, sizes), RIPE_OK);
  for (int i = 0; i < n_points; i++) {
    random_point(&b, 0, (double[]){1e-7, 0, 0.3, -0.01, 7, 100}[i % 6], points[i]);
    memcpy(normals[i], (double[]){i % 3 == 0, i % 3 == 1, i % 3 == 2}, sizeof *normals);
    pairs[i][0] = i, pairs[i][1] = (7 * i) % b.n_elements;
  }
  const int len = n_points * sizes[2], listed_len = n_points * n_shapes;
  double complex *expected = NEW(double complex, 4 * len), *found = NEW(double complex, 8 * len);
  double complex *listed = NEW(double complex, 4 * listed_len), own[4][POINTS * MAX_NODES];
  for (int element = 0; element < b.n_elements; element++) {
    scene s = element_of(&b, element);
    s.n_shapes = s.n_nodes == 9 || n_shapes == 1 ? n_shapes
                 : n_shapes == 4                 ? 3
                                                 : 6,
    s.k = 2, s.options = options;
    double *out[4] = {(double *)own[0], (double *)own[1], (double *)own[2], (double *)own[3]};
    CHECK_EQUAL(integrate_curved(&s, n_points, *points, *normals, out), RIPE_OK);
    for (int n = 0; n < 4 * n_points * s.n_shapes; n++) {
      int potential = n % 4, shape = n / 4 % s.n_shapes, point = n / 4 / s.n_shapes;
      int column = is_continuous ? b.elements[element][shape] : unknown + shape;
      expected[potential * len + column * n_points + point] += own[potential][n / 4];
      if (pairs[point][1] == element)
        listed[potential * listed_len + point * n_shapes + shape] = own[potential][n / 4];
    }
    unknown += s.n_shapes;
  }
  CHECK_EQUAL(sizes[2], is_continuous ? b.n_nodes : unknown);
#define AT(number, length) ((double *)(found + (number) * (length)))
  CHECK_EQUAL(ripe_helmholtz_mesh_block(mesh, 2, 0, n_points, *points, *normals, sizes[2], NULL,
                                        &options, AT(0, len), AT(1, len), AT(2, len), AT(3, len),
                                        RIPE_COLUMN_MAJOR, n_points, NULL),
              RIPE_OK);
  check_all(found, expected, 4 * len, __LINE__);
  CHECK_EQUAL(ripe_helmholtz_mesh_pairs(mesh, 2, 0, n_points, *points, *normals, n_points, *pairs,
                                        &options, AT(0, listed_len), AT(1, listed_len),
                                        AT(2, listed_len), AT(3, listed_len), NULL),
              RIPE_OK);
  check_all(found, listed, 4 * listed_len, __LINE__);

  /* Each point's normal is an axis, so adlp and hsp are components of the gradients. */
  CHECK_EQUAL(ripe_helmholtz_mesh_gradients(mesh, 2, 0, n_points, *points, sizes[2], NULL, &options,
                                            AT(0, len), AT(1, len), AT(2, len), AT(5, len),
                                            RIPE_COLUMN_MAJOR, n_points, NULL),
              RIPE_OK);
  for (int n = 0; n < 2 * len; n++)
    found[2 * len + n] = found[(2 + n / len * 3 + n % n_points % 3) * len + n % len];
  check_all(found, expected, 4 * len, __LINE__);
  double complex *density = NEW(double complex, sizes[2]), sums[2][POINTS] = {{0}},
                 gradient[POINTS][3];
  for (int column = 0; column < sizes[2]; column++)
    density[column] = CMPLX(uniform(-1, 1), uniform(-1, 1));
  for (int n = 0; n < 4 * len; n++)
    sums[n / len / 2][n % n_points] += expected[n] * density[n % len / n_points];
  CHECK_EQUAL(ripe_helmholtz_mesh_field(mesh, 2, 0, (double *)density, (double *)density, n_points,
                                        *points, &options, AT(0, 0), (double *)gradient, NULL),
              RIPE_OK);
  check_all(found, sums[0], n_points, __LINE__);
  for (int i = 0; i < n_points; i++) found[i] = gradient[i][i % 3];
  check_all(found, sums[1], n_points, __LINE__);
  ripe_mesh_free(&mesh), release();
}

/* The double layer of density 1. */
static double solid_angle(int64_t mesh, const double *point, int side) {
  double ones[MOST_ELEMENTS], potential = NAN;
  const ripe_options options = {.struct_size = sizeof options, .side = side};
  for (int i = 0; i < MOST_ELEMENTS; i++) ones[i] = 1;
  CHECK_EQUAL(ripe_laplace_mesh_field(mesh, NULL, ones, 1, point, &options, &potential, NULL, NULL),
              RIPE_OK);
  return potential;
}

/* Beside a side or a node too, where the neighbours must agree on more digits than a double has. */
static void counts_points_once(bool is_half, double on_surface_distance) {
  const body b = ellipsoid(is_half);
  const ripe_options options = {.on_surface_distance = on_surface_distance};
  int64_t mesh = prepared(&b, 1, false, options, is_half ? (double[]){0, 0, 1, 0, 1} : NULL);
  for (int number = 0; number < workload(240, 3); number++) {
    describe("half %d, distance %g, point %d", is_half, on_surface_distance, number), seed(number);
    double point[3],
        height = fmax(3 * on_surface_distance, decades(-12, -2)) * (number % 2 ? 1 : -1);
    random_point(&b, number % 3, height, point);
    CHECK_NEAR(solid_angle(mesh, point, RIPE_SIDE_DIRECT), height > 0 ? 0 : -1, 1e-11);
    /* A point that is a hair off a side is on one face, or on the crease. */
    const scene s = random_point(&b, number % 2, on_surface_distance * uniform(-0.5, 0.5), point);
    for (int i = 0; i < 3; i++)
      point[i] +=
          fmax(1e-16, 0.1 * on_surface_distance) * uniform(-1, 1) * (number % 4 == 1 ? 4 : 1);
    const double excess = solid_angle(mesh, point, RIPE_SIDE_DIRECT) + 0.5;
    if (number % 2 && fabs(excess) > 1e-11)
      CHECK_NEAR(excess, crease_angle(&s) / (2 * PI), 1e-11 + on_surface_distance);
    else CHECK_NEAR(excess, 0, 1e-11);
    if (number % 2 == 0) CHECK_NEAR(solid_angle(mesh, point, RIPE_SIDE_BACK), -1, 1e-11);
  }
  ripe_mesh_free(&mesh);
}

/* The points are the nodes, with the mean of their elements' normals by angle; or on the faces. */
static void collocation_points(void) {
  describe("collocation");
  const body b = ellipsoid(false);
  double points[WIDTH * MOST_ELEMENTS][3], normals[WIDTH * MOST_ELEMENTS][3], at[3], normal[3];
  int64_t mesh = prepared(&b, 9, true, (ripe_options){0}, NULL);
  CHECK_EQUAL(ripe_mesh_collocation(mesh, NULL, *points, *normals, NULL), RIPE_OK);
  CHECK(memcmp(points, b.nodes, b.n_nodes * sizeof *points) == 0);
  double sums[MOST_NODES][3] = {{0}};
  for (int element = 0; element < b.n_elements; element++) {
    const scene s = element_of(&b, element);
    for (int corners = s.n_nodes == 6 ? 3 : 4, n = 0; n < s.n_nodes; n++) {
      double uv[2], next[2], sides[2][3];
      lattice_node(s.n_nodes, n, uv), surface_at(&s, uv, at, normal);
      for (int way = 0; way < 2 && n < corners; way++)
        lattice_node(corners, (n + (way ? 1 : corners - 1)) % corners, next),
            tangent(&s, uv, next, sides[way]);
      const double angle = n < corners ? acos(dot(sides[0], sides[1])) : PI;
      for (int i = 0; i < 3; i++) sums[b.elements[element][n]][i] += angle * normal[i];
    }
  }
  for (int n = 0; n < 3 * b.n_nodes; n++)
    CHECK_NEAR(normals[n / 3][n % 3], sums[n / 3][n % 3] / sqrt(dot(sums[n / 3], sums[n / 3])),
               1e-11);
  ripe_mesh_free(&mesh);
  mesh = prepared(&b, 4, false, (ripe_options){.basis = RIPE_BASIS_SHIFTED}, NULL);
  CHECK_EQUAL(ripe_mesh_collocation(mesh, NULL, *points, *normals, NULL), RIPE_OK);
  for (int element = 0, unknown = 0; element < b.n_elements; element++)
    for (int count = 3 + (node_count(&b, element) == 9), n = 0; n < count; n++, unknown++) {
      const scene s = element_of(&b, element);
      double uv[2];
      lattice_node(count, n, uv);
      for (int i = 0; i < 2; i++) uv[i] = uv[i] / 2 + (count == 3) / 6.0;
      surface_at(&s, uv, at, normal);
      for (int i = 0; i < 3; i++)
        CHECK_NEAR(points[unknown][i], at[i], 1e-15),
            CHECK_NEAR(normals[unknown][i], normal[i], 1e-11);
    }
  ripe_mesh_free(&mesh);
}

int main(void) {
  for (int n = 0; n < workload(8, 1); n++)
    sums_over_elements((int[]){4, 1, 8, 9}[n % 4], n == 3 || n == 7, n < 4 ? 2 : POINTS);
  for (int n = 0; n < workload(4, 1); n++) counts_points_once(n % 2, n / 2 * 1e-7);
  collocation_points();
  return finish();
}
