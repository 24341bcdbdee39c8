/* The elements around a point agree on where it is, so that it is counted once. */
#include "mesh.h"

static call flat_mesh(const double (*nodes)[2], int n_nodes, const int32_t *elements, int count) {
  call c = {.n_vertices = n_nodes, .n_elements = count, .options = DEFAULT_OPTIONS};
  c.vertices = NEW(double, 3 * n_nodes);
  for (int i = 0; i < n_nodes; i++) memcpy(c.vertices + 3 * i, nodes[i], sizeof *nodes);
  c.elements = COPY(elements, 3 * count);
  c.options.side = RIPE_SIDE_FRONT;
  return c;
}

/* dlp and hsp of density 1 along `normal`, with each column from a call of its own. */
static void sum_columns(call c, double *point, double *normal, double sums[2]) {
  c.function = ASSEMBLE, c.points = point, c.normals = normal;
  c.n_points = c.leading_dimension = c.n_columns = 1;
  sums[0] = sums[1] = 0;
  for (int32_t column = 0; column < unknown_count(&c); column++) {
    c.columns = &column;
    call block = EVALUATED(c);
    sums[0] += block.out[DLP][0], sums[1] += block.out[HSP][0];
  }
}

/* A flat sheet's front limit of dlp is 1/2, in every call. Returns the sum of hsp. */
static double front_limit_is_a_half(call c, const double *given, double allowed) {
  double *point = COPY(given, 3), vertices[9], normal[3], sums[2];
  element_vertices(&c, 0, vertices);
  unit_normal(vertices, normal);
  for (int way = c.is_on_handle; way < 2; way++) {
    c.is_on_handle = way;
    sum_columns(c, point, normal, sums);
    CHECK_NEAR(sums[0], 0.5, allowed);
    call field = c, pairs = c;
    field.function = FIELD, pairs.function = PAIRS;
    field.points = pairs.points = point, pairs.normals = normal;
    field.n_points = pairs.n_points = 1;
    field.densities[1] = NEW(double, unknown_count(&c));
    for (int i = 0; i < unknown_count(&c); i++) field.densities[1][i] = 1;
    CHECK_NEAR(EVALUATED(field).out[0][0], 0.5, allowed);
    pairs.n_pairs = c.n_elements, pairs.pairs = NEW(int32_t, 2 * c.n_elements);
    for (int i = 0; i < c.n_elements; i++) pairs.pairs[2 * i + 1] = i;
    pairs = EVALUATED(pairs);
    double sum = 0;
    for (int i = 0; i < unknown_count(&c); i++) sum += pairs.out[DLP][i];
    CHECK_NEAR(sum, 0.5, allowed);
  }
  return sums[1];
}

static call fan(void) {
  static const double NODES[][2] = {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  return flat_mesh(NODES, 5, (int32_t[]){0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1}, 4);
}

/* Within a few on-surface distances of the node, in and off the plane. */
static void around_a_node(double distance, bool is_turned, int order) {
  call c = fan();
  double margin = distance ? distance : 32 * DBL_EPSILON;
  double point[3] = {margin * uniform(-3, 3), margin * uniform(-3, 3), margin * uniform(-0.5, 0.5)};
  describe("the fan at (%g, %g, %g), turned %d", point[0], point[1], point[2], is_turned);
  c.options.on_surface_distance = distance;
  c.order = order;
  if (is_turned) turn(c.vertices, c.n_vertices), turn(point, 1);
  double hsp = front_limit_is_a_half(c, point, 1e-12);
  /* That of a square of side sqrt 2 at its centre. Each edge's part is about 1 / margin. */
  CHECK_NEAR(hsp, -2 / PI, 1e-11 + 1e3 * DBL_EPSILON / margin);
  release();
}

/* The same fan, as one triangle and its images. */
static void around_a_node_on_mirrors(double distance, bool is_turned) {
  call c = fan();
  double margin = distance ? distance : 32 * DBL_EPSILON, mirrors[2][5] = {{1}, {0, 1}};
  double point[3] = {margin * uniform(-3, 3), random_below(2) ? margin * uniform(-3, 3) : 0.4,
                     margin * uniform(-0.5, 0.5)};
  describe("a quarter fan at (%g, %g, %g), turned %d", point[0], point[1], point[2], is_turned);
  c.is_on_handle = true, c.n_elements = 1, c.n_mirrors = 2, c.mirrors = *mirrors;
  c.options.on_surface_distance = distance;
  mirrors[0][4] = mirrors[1][4] = 1;
  if (is_turned) turn(c.vertices, 3), turn(point, 1), turn(mirrors[0], 1), turn(mirrors[1], 1);
  /* Rounding moves the turned images by an ulp, against a distance of about the margin. */
  front_limit_is_a_half(c, point, is_turned ? 4 * DBL_EPSILON / margin : 1e-12);
  release();
}

/* Its image is within the on-surface distance of the sliver too. */
static void in_a_sliver_along_a_mirror(void) {
  static const double NODES[][2] = {{0, 0}, {0, 1}, {1e-7, 0.5}, {1, 0.5}};
  describe("a sliver along a mirror");
  call c = flat_mesh(NODES, 4, (int32_t[]){0, 2, 1, 0, 3, 2, 2, 3, 1}, 3);
  c.is_on_handle = true, c.n_mirrors = 1, c.mirrors = (double[]){1, 0, 0, 0, 1};
  c.options.on_surface_distance = 1e-6;
  for (int i = -15; i <= 15; i++) front_limit_is_a_half(c, (double[]){1e-8 * i, 0.45, 3e-7}, 1e-12);
  release();
}

/* Five strips that end on a mirror or on an open boundary, all within the on-surface distance. */
static void where_slivers_end(bool has_mirror) {
  enum { STRIPS = 7 };
  double nodes[STRIPS + 1][2][2];
  int32_t elements[STRIPS][6];
  for (int i = 0; i <= STRIPS; i++) {
    double y = i == 0 ? -1 : i == STRIPS ? 1 : 1e-7 * i;
    memcpy(nodes[i], (double[]){0, y, 1, y}, sizeof *nodes);
    int32_t a = 2 * i, pair[6] = {a, a + 1, a + 3, a, a + 3, a + 2};
    if (i < STRIPS) memcpy(elements[i], pair, sizeof pair);
  }
  call c = flat_mesh((const double(*)[2])nodes, 2 * STRIPS + 2, *elements, 2 * STRIPS);
  c.options.on_surface_distance = 1e-6;
  if (has_mirror)
    c.is_on_handle = true, c.n_mirrors = 1, c.mirrors = COPY(((double[]){1, 0, 0, 0, 1}), 5);
  double point[3] = {random_below(2) * uniform(-1e-6, has_mirror * 1e-6), uniform(0, 7e-7), 0},
         sums[2];
  describe("the ends of slivers at (%g, %g), mirror %d", point[0], point[1], has_mirror);
  sum_columns(c, point, (double[]){0, 0, 1}, sums);
  CHECK_NEAR(sums[0], has_mirror ? 0.5 : 0.25, 1e-12);
  release();
}

/* On a prepared mesh, elements that are many of their own sizes away agree too. */
static void among_small_elements(double size) {
  call c = fan();
  describe("a fan of size %g", size);
  for (int i = 0; i < 3 * c.n_vertices; i++) c.vertices[i] *= size;
  c.is_on_handle = true, c.options.on_surface_distance = 1e-6;
  front_limit_is_a_half(c, (double[]){0.015 * size + 1e-6, 0.4 * size, 9e-7}, 1e-12);
}

/* Many elements meet at each of two poles, which the points take turns to be beside. */
static void at_the_poles_of_fans(void) {
  enum { BLADES = 40 };
  double nodes[2][BLADES + 1][2] = {[1][BLADES] = {3, 0}};
  int32_t elements[2][BLADES][3];
  for (int i = 0; i < 2 * BLADES; i++) {
    int which = i / BLADES, blade = i % BLADES, first = which * (BLADES + 1);
    nodes[which][blade][0] = 3 * which + cos(2 * PI * blade / BLADES);
    nodes[which][blade][1] = sin(2 * PI * blade / BLADES);
    memcpy(elements[which][blade],
           (int32_t[]){first + BLADES, first + blade, first + (blade + 1) % BLADES},
           sizeof **elements);
  }
  describe("two poles");
  call c = flat_mesh((const double(*)[2])nodes, 2 * BLADES + 2, **elements, 2 * BLADES);
  c.function = FIELD, c.n_points = 12, c.points = NEW(double, 36);
  for (int i = 0; i < 12; i++)
    c.points[3 * i] = i % 2 * 3 + 1e-15 * i * i, c.points[3 * i + 1] = 2e-15 * (i - 4);
  c.densities[1] = NEW(double, c.n_elements);
  for (int i = 0; i < c.n_elements; i++) c.densities[1][i] = 1;
  c = EVALUATED(c);
  for (int i = 0; i < 12; i++) CHECK_NEAR(c.out[0][i], 0.5, 1e-12);
  release();
}

/* The default on-surface distance grows with the coordinates, so these two differ in it. */
static void beside_the_edge_of_a_larger_element(double gap) {
  static const double NODES[][2] = {{0, 0}, {0, 1}, {-1, 0.5}, {300, 0.5}};
  describe("%g from an edge", gap);
  call c = flat_mesh(NODES, 4, (int32_t[]){0, 1, 2, 3, 1, 0}, 2);
  front_limit_is_a_half(c, (double[]){gap, 0.4, 0}, 1e-12);
}

/* All its edges are within the on-surface distance of its centroid, which is still its own. */
static void in_a_sliver(double width) {
  const double X = 4e5, Y = 5e6;
  const double nodes[][2] = {
      {X, Y}, {X + 1, Y}, {X + 0.5, Y + width}, {X + 0.5, Y + 1}, {X + 0.5, Y - 1}};
  describe("a sliver %g wide", width);
  call c = flat_mesh(nodes, 5, (int32_t[]){0, 1, 2, 0, 2, 3, 2, 1, 3, 1, 0, 4}, 4);
  c.function = COLLOCATION;
  double *centroid = EVALUATED(c).out[0];
  front_limit_is_a_half(c, centroid, 1e-12);
  for (int i = 0; i < workload(40, 2); i++)
    front_limit_is_a_half(
        c, (double[]){X + (i % 2 ? uniform(0.1, 0.9) : 0.5), Y + uniform(-5e-8, 7e-8), 0}, 1e-12);
  c.function = ASSEMBLE, c.points = c.normals = centroid;
  c.n_points = c.leading_dimension = c.n_columns = 1;
  CHECK_NEAR(EVALUATED(c).out[DLP][0], 0.5, 1e-12);
  release();
}

/* The on-surface distance still bridges a hanging node, unmerged nodes and two sheets. */
static void across_gaps(void) {
  static const double HANGING[][2] = {{0, 0}, {0, 1}, {-1, 0.5}, {1, 0.5}, {3e-8, 0.5}};
  static const double SHEETS[][2] = {{0, 0}, {1, 0}, {0, 1}, {-1, 1e-4}, {1, 1e-4}, {0, 2}};
  call c = flat_mesh(HANGING, 5, (int32_t[]){0, 1, 2, 0, 3, 4, 4, 3, 1}, 3);
  c.options.on_surface_distance = 1e-6;
  for (int i = 0; i < 12; i++) {
    describe("along a hanging node's edge, point %d", i);
    front_limit_is_a_half(c, (double[]){1e-8 * (i % 4 - 1), 0.2 + 0.3 * (i / 4), 0}, 1e-7);
  }
  describe("two sheets");
  c = flat_mesh(SHEETS, 6, (int32_t[]){0, 1, 2, 3, 4, 5}, 2);
  for (int i = 3; i < 6; i++) c.vertices[3 * i + 2] = 1e-7;
  c.options.on_surface_distance = 1e-6;
  double sums[2];
  sum_columns(c, (double[]){0.3, 2e-4, 2e-8}, (double[]){0, 0, 1}, sums);
  CHECK_NEAR(sums[0], 1, 1e-12);
}

/* On a closed body the direct values sum to minus the inner solid angle: that of one place. */
static void at_the_corner_of_a_cube(bool is_turned, bool is_on_handle) {
  static const double CORNER[][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  call c = {.n_vertices = 4, .n_elements = 4, .options = DEFAULT_OPTIONS};
  c.vertices = COPY(CORNER, 4), c.elements = (int32_t[]){0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};
  c.is_on_handle = is_on_handle, c.options.on_surface_distance = 1e-6;
  double point[3] = {uniform(-2e-6, 3e-6), uniform(-2e-6, 3e-6), uniform(-2e-6, 3e-6)}, sums[2];
  describe("a corner at (%g, %g, %g)", point[0], point[1], point[2]);
  if (is_turned) turn(c.vertices, 4), turn(point, 1);
  sum_columns(c, point, (double[]){0, 0, 1}, sums);
  double nearest = 1;
  for (int i = 0; i < 5; i++) nearest = fmin(nearest, fabs(sums[0] + (i < 4 ? 1.0 / (1 << i) : 0)));
  /* On the caller's arrays, the far face sees the point where it was given. */
  CHECK_NEAR(nearest, 0, is_on_handle ? 1e-12 : 1e-6);
  release();
}

/* Enough points that the caller's arrays get a tree. One element is not valid. */
static void many_points_agree_with_single_ones(void) {
  call c = torus_mesh(8, 6, 1);
  c.function = COLLOCATION, c.order = 2;
  c = with_continuous_map(c);
  c.points = c.normals = EVALUATED(c).out[0], c.n_points = c.leading_dimension = c.n_unknowns;
  for (int i = 0; i < 3 * c.n_points; i++) c.points[i] += uniform(-1e-6, 1e-6);
  c.function = ASSEMBLE, c.order = c.n_unknowns = 0, c.n_columns = 12;
  c.options.on_surface_distance = 1e-6;
  c.elements[3 * c.n_elements - 1] = -5;
  call all = EVALUATED(c);
  c.n_points = c.leading_dimension = 1;
  for (int row = 0; row < all.n_points; row++, c.points += 3) {
    call one = EVALUATED(c);
    for (int i = 0; i < c.n_columns; i++)
      CHECK_NEAR(all.out[DLP][row + i * all.n_points], one.out[DLP][i], 1e-11);
  }
  release();
}

int main(void) {
  describe("the fan, beside two edges");
  call c = fan();
  c.options.on_surface_distance = 1e-6;
  front_limit_is_a_half(c, (double[]){9e-7, 8e-7, 0}, 1e-12);
  for (int i = 0; i < workload(600, 6); i++) around_a_node(i % 2 ? 1e-6 : 0, i / 2 % 2, i % 3);
  for (double gap = 1e-15; gap < 1e-10; gap *= 10)
    for (int sign = -1; sign <= 1; sign += 2) beside_the_edge_of_a_larger_element(sign * gap);
  for (double width = 1e-8; width < 1e-7; width *= 2) in_a_sliver(width);
  for (int i = 0; i < workload(2000, 4); i++) around_a_node_on_mirrors(i % 2 ? 1e-6 : 0, i / 2 % 2);
  in_a_sliver_along_a_mirror();
  for (int i = 0; i < workload(400, 2); i++) where_slivers_end(i % 2);
  for (double size = 3e-5; size < 1; size *= 30) among_small_elements(size);
  at_the_poles_of_fans();
  across_gaps();
  for (int i = 0; i < workload(600, 4); i++) at_the_corner_of_a_cube(i % 2, i / 2 % 2);
  describe("many points");
  many_points_agree_with_single_ones();
  return finish();
}
