/* Collocation points and normals. */
#include "specimen.h"

static const double ROUNDING = 16 * DBL_EPSILON;

static void points_are_the_nodes(int order, int basis, bool is_continuous) {
  call c = specimen(COLLOCATION, false, order, 0);
  describe("order %d, basis %d, continuous %d", order, basis, is_continuous);
  c.options.basis = basis;
  if (!is_continuous) c.n_unknowns = 0;
  c = EVALUATED(c);
  call from_one = EVALUATED(one_based(c));
  CHECK(same_bits(&c, &from_one));
  double *uv = NEW(double, 2 * shape_count(order)), vertices[9], point[3], normal[3];
  CHECK_EQUAL(ripe_shape_nodes(order, basis, uv), RIPE_OK);
  for (int element = 0; element < c.n_elements; element++)
    for (int shape = 0; shape < shape_count(order); shape++) {
      int first = 3 * unknown_of(&c, element, shape);
      element_vertices(&c, element, vertices);
      place(vertices, uv[2 * shape], uv[2 * shape + 1], 0, point);
      unit_normal(vertices, normal);
      CHECK_NEAR(dot(c.out[1] + first, c.out[1] + first), 1, ROUNDING);
      for (int axis = 0; axis < 3; axis++) {
        CHECK_NEAR(c.out[0][first + axis], point[axis], ROUNDING);
        if (!is_continuous) CHECK_NEAR(c.out[1][first + axis], normal[axis], ROUNDING);
      }
    }
}

/* On a cube, weighting by angle makes the normals independent of how the faces are cut. */
static void shared_normals_are_weighted_by_angle(double size) {
  describe("a cube of size %g", size);
  double corners[24];
  int32_t faces[] = {0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                     2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 7, 1, 7, 5};
  for (int i = 0; i < 24; i++) corners[i] = i / 3 >> i % 3 & 1 ? 1 : -1;
  call c = with_continuous_map((call){.function = COLLOCATION, .n_vertices = 8, .vertices = corners,
                                      .n_elements = 12, .elements = faces, .order = 3});
  for (int i = 0; i < 24; i++) corners[i] *= size;
  int used = c.n_unknowns++;
  c = EVALUATED(c);
  for (int unknown = 0; unknown < used; unknown++) {
    double outward[3];
    for (int i = 0; i < 3; i++) outward[i] = trunc(1.1 * c.out[0][3 * unknown + i] / size);
    for (int i = 0; i < 3; i++)
      CHECK_NEAR(c.out[1][3 * unknown + i], outward[i] / sqrt(dot(outward, outward)), ROUNDING);
  }
  for (int i = 0; i < 3; i++) CHECK(c.out[0][3 * used + i] == 0 && c.out[1][3 * used + i] == 0);
}

/* However far from the origin, a point counts as on each element that has it: dlp is 0. */
static void points_are_on_their_elements(int order, int basis, double offset) {
  call c = mesh_specimen(round_mesh(workload(2, 1)), COLLOCATION, false, order, 0);
  describe("order %d, basis %d, offset %g", order, basis, offset);
  for (int i = 0; i < 3 * c.n_vertices; i++) c.vertices[i] += offset;
  c.options.basis = basis;
  if (basis == RIPE_BASIS_SHIFTED) c.n_unknowns = 0;
  c = EVALUATED(c);
  int shapes = shape_count(order);
  c.function = PAIRS;
  c.points = c.out[0];
  c.normals = c.out[1];
  c.n_points = unknown_count(&c);
  c.n_pairs = shapes * c.n_elements;
  c.pairs = NEW(int32_t, 2 * c.n_pairs);
  for (int i = 0; i < c.n_pairs; i++) {
    c.pairs[2 * i] = unknown_of(&c, i / shapes, i % shapes);
    c.pairs[2 * i + 1] = i / shapes;
  }
  c = EVALUATED(c);
  for (int i = 0; i < shapes * c.n_pairs; i++) CHECK_NEAR(c.out[DLP][i], 0, 0);
}

static call small_mesh(int n_nodes, double *nodes, int n_elements, int32_t *elements, int order) {
  return (call){.function = COLLOCATION, .n_vertices = n_nodes, .vertices = nodes, .order = order,
                .n_elements = n_elements, .elements = elements, .options = DEFAULT_OPTIONS};
}

/* The shape functions sum to 1, so in a plane a row of hsp sums to that of the outline. */
static void edge_nodes_are_on_a_small_neighbour(int order, double far, bool is_continuous) {
  describe("order %d, a neighbour of length %g, continuous %d", order, far, is_continuous);
  double nodes[12] = {0, 0, 0, 0, 1, 0, -1, 0.5, 0, far, 0.5, 0};
  double outline[12] = {0, 0, 0, far, 0.5, 0, 0, 1, 0, -1, 0.5, 0}, whole;
  call c = small_mesh(4, nodes, 2, (int32_t[]){0, 1, 2, 3, 1, 0}, order);
  int shapes = shape_count(order);
  if (is_continuous) { /* the first edge of one element is the second of the other, reversed */
    c.n_unknowns = 2 * shapes;
    c.map = NEW(int32_t, 2 * shapes);
    for (int i = 0; i < 2 * shapes; i++) c.map[i] = i;
    for (int i = 0; i < order - 1; i++) c.map[shapes + 2 * order - i] = 3 + i;
  }
  call placed = EVALUATED(c);
  for (int step = 0; step < order - 1; step++) {
    int unknown = unknown_of(&c, 1, 2 + order + step);
    call row = c;
    row.function = ASSEMBLE;
    row.points = placed.out[0] + 3 * unknown;
    row.normals = placed.out[1] + 3 * unknown;
    row.n_points = row.leading_dimension = 1;
    row.n_columns = 2 * shapes;
    row = EVALUATED(row);
    double sum = 0, size = 0;
    for (int j = 0; j < row.n_columns; j++) {
      sum += row.out[HSP][j];
      size += fabs(row.out[HSP][j]);
    }
    CHECK_EQUAL(ripe_laplace_polygon(outline, 4, 1, row.points, row.normals, NULL, NULL, NULL, NULL,
                                     &whole), RIPE_OK);
    CHECK_NEAR(sum, whole, fmin(1e-6, TOLERANCE * shapes * size));
    if (order == 3 && far == 300) CHECK_NEAR(sum, -0.90078297, 1e-8);
  }
}

/* An element and its image in z = 0, which share every unknown and touch at the first vertex. */
static void a_normal_belongs_to_its_point(int order, double tilt) {
  describe("order %d, tilt %g", order, tilt);
  double nodes[15] = {0, 0, 0, 1, 0, tilt, 0, 1, 2 * tilt, 1, 0, -tilt, 0, 1, -2 * tilt};
  call c = small_mesh(5, nodes, 2, (int32_t[]){0, 1, 2, 0, 4, 3}, order);
  c.n_unknowns = shape_count(order);
  c.map = order ? (int32_t[]){0, 1, 2, 0, 2, 1} : (int32_t[]){0, 0};
  c = EVALUATED(c);
  double image[9], normal[3], between[3] = {-1 / sqrt(5), -2 / sqrt(5), 0};
  element_vertices(&c, 1, image);
  unit_normal(image, normal);
  for (int unknown = 0; unknown < c.n_unknowns; unknown++) {
    bool is_shared = order && !unknown;
    CHECK(is_shared ? c.out[0][2] == 0 : c.out[0][3 * unknown + 2] < 0);
    for (int i = 0; i < 3; i++)
      CHECK_NEAR(c.out[1][3 * unknown + i], is_shared ? between[i] : normal[i],
                 is_shared ? ROUNDING / tilt : ROUNDING);
  }
}

/* A skew square whose two sides are cut along different diagonals, so that rounding differs. */
static void a_fin_has_no_normal_on_its_rim(double offset, double width) {
  describe("offset %g, width %g", offset, width);
  double plane[9], nodes[12];
  for (int i = 0; i < 9; i++) plane[i] = offset + uniform(-1, 1);
  for (int i = 0; i < 4; i++) place(plane, (i + 1) / 2 % 2, width * (i / 2), 0, nodes + 3 * i);
  call c = small_mesh(4, nodes, 4, (int32_t[]){0, 1, 2, 0, 2, 3, 1, 0, 3, 1, 3, 2}, 1);
  c.n_unknowns = 4;
  c.map = c.elements;
  c = EVALUATED(c);
  for (int i = 0; i < 12; i++) CHECK_NEAR(c.out[1][i], 0, 0);
}

int main(void) {
  for (int order = 2; order <= workload(10, 3); order++)
    for (double far = 300; far < 1e6; far *= 33)
      for (int is_continuous = 0; is_continuous < 2; is_continuous++)
        edge_nodes_are_on_a_small_neighbour(order, far, is_continuous);
  for (int order = 0; order < 2; order++)
    for (double tilt = 0.5; tilt > 1e-10; tilt /= 1000) a_normal_belongs_to_its_point(order, tilt);
  for (int trial = 0; trial < workload(600, 12); trial++)
    a_fin_has_no_normal_on_its_rim(trial % 2 ? 1e4 : 0, pow(100, -(trial % 3)));
  for (int order = 0; order <= workload(6, 3); order++) {
    points_are_the_nodes(order, RIPE_BASIS_LAGRANGE, true);
    for (int basis = RIPE_BASIS_LAGRANGE; basis <= RIPE_BASIS_SHIFTED; basis++) {
      points_are_the_nodes(order, basis, false);
      points_are_on_their_elements(order, basis, order % 2 ? 0 : 30);
    }
  }
  const double sizes[] = {1, 1e-140, 1e140};
  for (int i = 0; i < COUNT(sizes); i++) shared_normals_are_weighted_by_angle(sizes[i]);
  return finish();
}
