/* Meshes of quadrilaterals and triangles, as panel codes hold them. */
#include "specimen.h"

/* A torus of warped quadrilaterals, with every fifth cell as two triangles, padded in every way. */
static call panel_torus(int around, int across, int base) {
  call c = torus_mesh(around, across, 1.5), triangles = c;
  c.is_on_handle = c.is_padded = true;
  c.elements = NEW(int32_t, 4 * triangles.n_elements), c.n_elements = 0;
  for (int i = 0; i < 3 * c.n_vertices; i++) c.vertices[i] += uniform(-2e-3, 2e-3);
  for (int i = 0; i < triangles.n_elements; i++) {
    const int32_t *t = triangles.elements + 3 * i;
    int32_t a = t[0] + base, b = t[1] + base, d = t[2] + base;
    const int32_t padded[][4] = {{a, b, d, d},        {a, b, d, a}, {a, b, d, -1},
                                 {a, b, d, base - 1}, {a, a, b, d}, {a, b, b, d}};
    bool is_split = i / 2 % 5 == 0;
    if (!is_split && i % 2) continue;
    memcpy(c.elements + 4 * c.n_elements++,
           is_split ? padded[(i / 10 + i % 2) % 6] : (int32_t[]){a, b, d, t[5] + base},
           sizeof *padded);
  }
  c.options.index_base = base;
  return c;
}

/* The polygon call for one panel, at points that are not on it. */
static call polygon_of(call c, int element) {
  const int32_t *nodes = c.elements + 4 * element;
  double *vertices = NEW(double, 12);
  int count = nodes[3] < c.options.index_base ? 3 : 4;
  for (int i = 0; i < 3 * count; i++)
    vertices[i] = c.vertices[3 * (nodes[i / 3] - c.options.index_base) + i % 3];
  c.function = POLYGON, c.vertices = vertices, c.n_vertices = count;
  c.options.tolerance = 0, c.options.side = RIPE_SIDE_OFF;
  return c;
}

/* At the collocation points, as whole matrices and row by row. */
static void entries_are_those_of_polygons(bool helmholtz, double tolerance, int base) {
  describe("helmholtz %d, tolerance %g", helmholtz, tolerance);
  call c = panel_torus(workload(20, 6), workload(10, 5), base);
  c.function = COLLOCATION;
  call centres = EVALUATED(c);
  c.function = ASSEMBLE, c.helmholtz = helmholtz, c.k_re = 2, c.k_im = 0.3;
  c.points = centres.out[0], c.normals = centres.out[1];
  c.n_points = c.leading_dimension = c.n_columns = c.n_elements;
  c.options.tolerance = tolerance;
  call all = EVALUATED(c), rows[3];
  for (int row = 0; row < COUNT(rows); row++) {
    call one = c;
    one.n_points = one.leading_dimension = 1, one.points += 3 * row, one.normals += 3 * row;
    rows[row] = EVALUATED(one);
  }
  for (int element = 0; element < c.n_elements; element++) {
    call polygon = polygon_of(c, element), values = EVALUATED(polygon), along[3];
    for (int axis = 0; axis < 3; axis++) {
      polygon.normals = NEW(double, 3 * c.n_points);
      for (int i = 0; i < c.n_points; i++) polygon.normals[3 * i + axis] = 1;
      along[axis] = EVALUATED(polygon);
    }
    CHECK(result(&all, DLP, element * (c.n_points + 1)) == 0);
    for (int i = 0; i < 4 * c.n_points; i++) {
      int row = i / 4, kind = i % 4;
      double scale = kind == SLP ? cabs(result(&values, SLP, row)) : 0;
      for (int axis = 0; axis < 3 && kind != SLP; axis++)
        scale = hypot(scale, cabs(result(along + axis, kind == HSP ? HSP : ADLP, row)));
      /* The gradient of slp has a null near the centre, where dlp and adlp are 0. */
      double allowed = (tolerance + TOLERANCE) * scale + (row == element) * 1e-14;
      CHECK_NEAR(result(&all, kind, element * c.n_points + row), result(&values, kind, row),
                 allowed);
      if (row < COUNT(rows))
        CHECK_NEAR(result(rows + row, kind, element), result(&values, kind, row), allowed);
    }
  }
  release();
}

static call panels(const double (*nodes)[3], int count) {
  call c = {.n_vertices = 4 * count, .n_elements = count, .options = DEFAULT_OPTIONS};
  c.is_on_handle = c.is_padded = true;
  c.vertices = COPY(nodes, 4 * count), c.elements = NEW(int32_t, 4 * count);
  for (int i = 0; i < 4 * count; i++) c.elements[i] = i;
  return c;
}

static double dlp_at(call c, int column, double *point) {
  c.function = ASSEMBLE, c.points = point, c.normals = (double[]){0, 0, 1};
  c.n_points = c.leading_dimension = 1, c.n_columns = c.n_elements;
  return EVALUATED(c).out[DLP][column];
}

/* Each panel's centre is within the other's warp. */
static void on_a_thin_twisted_blade(void) {
  static const double NODES[][3] = {{0, 0, 0.01},  {1, 0, -0.01},  {1, 1, 0.01},  {0, 1, -0.01},
                                    {0, 0, 0.002}, {0, 1, -0.018}, {1, 1, 0.002}, {1, 0, -0.018}};
  /* The solid angle of the unit square from 0.008 under its centre, over 4 pi. */
  const double BEHIND = -asin(1 / (1 + 4 * 0.008 * 0.008)) / PI;
  describe("a twisted blade");
  call c = panels(NODES, 2);
  c.function = COLLOCATION;
  double *centres = EVALUATED(c).out[0];
  for (int i = 0; i < 6; i++) CHECK_NEAR(centres[i], i == 5 ? -0.008 : i == 2 ? 0 : 0.5, 1e-15);
  for (int i = 0; i < 4; i++)
    CHECK_NEAR(dlp_at(c, i % 2, centres + 3 * (i / 2)), i % 3 ? BEHIND : 0, 1e-12);
  /* The centroids of its two triangles on either diagonal are its own too, and no other point. */
  for (int sign = -1; sign <= 1; sign += 2) {
    CHECK(dlp_at(c, 0, (double[]){0.5, 0.5, sign * 0.01 / 3}) == 0);
    CHECK_NEAR(dlp_at(c, 0, (double[]){0.5, 0.5, sign * 1e-9}), sign * 0.5, 1e-8);
  }
  c.options.side = RIPE_SIDE_FRONT;
  CHECK_NEAR(dlp_at(c, 0, (double[]){0.5, 0.5, -0.01 / 3}), 0.5, 1e-12);
  for (double unit = 1e-140; unit < 1e141; unit *= 1e70) {
    describe("a twisted blade in units of %g", unit);
    c = panels(NODES, 1);
    for (int i = 0; i < 12; i++) c.vertices[i] *= unit;
    CHECK(dlp_at(c, 0, (double[]){0.5 * unit, 0.5 * unit, 0.01 / 3 * unit}) == 0);
  }
}

static void the_centre_is_the_centroid_if_that_is_inside(void) {
  static const double NODES[][3] = {{0, 0, 0}, {2, 0, 0},   {1, 1, 0}, {0, 1, 0},
                                    {0, 0, 0}, {1, 0.9, 0}, {3, 0, 0}, {1, 1, 0}};
  describe("a trapezium and a dart");
  call c = panels(NODES, 2);
  c.function = COLLOCATION;
  call centres = EVALUATED(c);
  CHECK_NEAR(centres.out[0][0] + I * centres.out[0][1], (7.0 + 4.0 * I) / 9, 1e-15);
  CHECK_NEAR(centres.out[1][2] + centres.out[1][5], 2, 1e-15);
  c.options.side = RIPE_SIDE_FRONT;
  CHECK_NEAR(dlp_at(c, 1, centres.out[0] + 3), 0.5, 1e-12);
}

/* Flat panels agree with their neighbours on edges and nodes, though rounding warps them. */
static void a_flat_grid_counts_each_point_once(void) {
  call c = {.n_vertices = 9,
            .n_elements = 4,
            .is_on_handle = true,
            .is_padded = true,
            .options = DEFAULT_OPTIONS};
  c.vertices = NEW(double, 27);
  c.elements = (int32_t[]){0, 1, 4, 3, 1, 2, 5, 4, 3, 4, 7, 6, 4, 5, 8, 7};
  for (int i = 0; i < 9; i++) c.vertices[3 * i] = i % 3 - 0.7, c.vertices[3 * i + 1] = i / 3 - 0.9;
  turn(c.vertices, 9);
  c.options.side = RIPE_SIDE_FRONT, c.options.on_surface_distance = 1e-6;
  for (int i = 0; i < workload(200, 5); i++) {
    double point[3] = {0.3 + uniform(-2e-6, 2e-6), 0.1 + uniform(-2e-6, 2e-6),
                       uniform(-5e-7, 5e-7)};
    double sum = 0;
    describe("a grid at (%.9f, %.9f, %g)", point[0], point[1], point[2]);
    turn(point, 1);
    for (int column = 0; column < 4; column++) sum += dlp_at(c, column, point);
    CHECK_NEAR(sum, 0.5, 1e-9);
  }
}

static void bad_panels_are_named(void) {
  describe("bad panels");
  call valid = panel_torus(6, 5, 1);
  valid.function = COLLOCATION;
  valid = blanked(valid);
  /* The third is the first quadrilateral. */
#define BLAMED(spoiling, status)                       \
  CHECK_REFUSED(valid, spoiling, RIPE_ERROR_##status); \
  CHECK(valid.culprit[0] == 3 && valid.culprit[1] == RIPE_CULPRIT_ELEMENT)
  BLAMED(c.order = 1, BAD_ORDER);
  BLAMED(c.elements[11] = -2, BAD_INDEX);
  BLAMED(c.elements[9] = 0, BAD_INDEX);
  BLAMED((c.elements[9] = c.elements[8], c.elements[11] = c.elements[10]), DEGENERATE);
  BLAMED((c.elements[10] = valid.elements[11], c.elements[11] = valid.elements[10]), BAD_POLYGON);
}

int main(void) {
  for (int i = 0; i < workload(8, 2); i++)
    entries_are_those_of_polygons(i % 2, pow(10, -3 - 3 * (i / 2)), i / 2 % 2);
  on_a_thin_twisted_blade();
  the_centre_is_the_centroid_if_that_is_inside();
  a_flat_grid_counts_each_point_once();
  bad_panels_are_named();
  return finish();
}
