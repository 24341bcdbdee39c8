/* Polygons: published finite parts, sums of triangles, repeated vertices and warp. */
#include "specimen.h"

static void published_finite_parts(int path) {
  describe("the published quadrilateral, path %d", path);
  const double expected[] = {-5.749237, -9.154585, -15.32850}, last_digit[] = {1e-6, 1e-6, 1e-5};
  call c = {.function = POLYGON, .n_vertices = 4, .n_points = 3, .options = DEFAULT_OPTIONS,
            .vertices = (double[]){-1, -1, 0, 1.5, -1, 0, 0.5, 1, 0, -1, 1, 0},
            .points = (double[]){0, 0, 0, 0.66, 0, 0, 0.479226, 0.66, 0},
            .normals = (double[]){0, 0, 1, 0, 0, 1, 0, 0, 1}};
  c.options.vector_path = path;
  c = EVALUATED(c);
  for (int i = 0; i < 3; i++) CHECK_NEAR(4 * PI * c.out[HSP][i], expected[i], last_digit[i]);
}

/* The polygon against the triangles from a point that sees all its sides. */
static void equals_its_fan(call c, const double *hub) {
  c = EVALUATED(c);
  double complex(*sums)[4] = allocate(c.n_points * sizeof *sums);
  double(*allowed)[4] = allocate(c.n_points * sizeof *allowed), triangle[9], scales[4];
  for (int side = 0; side < c.n_vertices; side++) {
    memcpy(triangle, hub, 3 * sizeof(double));
    for (int i = 0; i < 6; i++) triangle[3 + i] = c.vertices[(3 * side + i) % (3 * c.n_vertices)];
    call piece = c;
    piece.function = ALL;
    piece.vertices = triangle;
    piece = EVALUATED(piece);
    for (int point = 0; point < c.n_points; point++) {
      promised_scales(piece, point, scales);
      for (int potential = SLP; potential <= HSP; potential++) {
        sums[point][potential] += result(&piece, potential, point);
        allowed[point][potential] += 2 * TOLERANCE * scales[potential];
      }
    }
  }
  for (int point = 0; point < c.n_points; point++)
    for (int potential = SLP; potential <= HSP; potential++)
      CHECK_NEAR(result(&c, potential, point), sums[point][potential], allowed[point][potential]);
}

static void star_equals_its_fan(bool helmholtz, int n_vertices, int variant) {
  call c = specimen(POLYGON, helmholtz, 0, 15);
  describe("helmholtz %d, %d vertices, variant %d", helmholtz, n_vertices, variant);
  seed((uint64_t)(n_vertices * 100 + variant));
  const double *plane = c.vertices;
  c.n_vertices = n_vertices;
  c.vertices = NEW(double, 3 * n_vertices);
  c.options.side = variant % 3 - 1;
  if (variant % 4 == 3) c.k_re = 25;
  for (int i = 0; i < n_vertices; i++) {
    double angle = 2 * PI * (i + uniform(0, 0.3)) / n_vertices;
    double radius = variant % 2 ? uniform(0.3, 0.9) : 0.9;
    place(plane, radius * cos(angle), radius * sin(angle), 0, c.vertices + 3 * i);
  }
  /* The hub, a vertex, the middle of a side and the middle of a spoke. */
  for (int i = 0; i < 3; i++) {
    c.points[i] = plane[i];
    c.points[3 + i] = c.vertices[i];
    c.points[6 + i] = (c.vertices[3 + i] + c.vertices[6 + i]) / 2;
    c.points[9 + i] = (plane[i] + c.vertices[3 + i]) / 2;
  }
  equals_its_fan(c, plane);
  release();
}

/* Exact coordinates: vertices in line, and points on and in line with the inner corner's sides. */
static void an_ell_equals_its_fan(bool helmholtz, double k) {
  call c = specimen(POLYGON, helmholtz, 0, 7 * 7 * 2);
  c.k_re = k;
  c.vertices = (double[]){0, 0, 0, 1, 0, 0, 2, 0, 0, 2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0};
  c.n_vertices = 7;
  for (int i = 0; i < c.n_points; i++)
    memcpy(c.points + 3 * i, (double[]){i % 7 * 0.5 - 0.5, i / 7 % 7 * 0.5 - 0.5, i / 49 * 0.01},
           3 * sizeof(double));
  equals_its_fan(c, (double[]){0.5, 0.5, 0});
}

static void repeated_vertices_are_dropped(bool helmholtz) {
  call c = specimen(POLYGON, helmholtz, 0, 12);
  const double *triangle = c.vertices;
  double hub[3], quad[12];
  place(triangle, 0.5, 0.45, 0, hub);
  c.n_vertices = 3;
  equals_its_fan(c, hub);
  call plain = EVALUATED(c);
  for (int repeated = 0; repeated < 4; repeated++) {
    for (int i = 0; i < 12; i++) quad[i] = triangle[(i - (i / 3 > repeated ? 3 : 0)) % 9];
    c.vertices = quad;
    c.n_vertices = 4;
    call found = EVALUATED(c);
    CHECK(same_bits(&found, &plain));
  }
}

/* A computed vertex may miss its twin by a rounding error. */
static void near_repeats_are_dropped(bool helmholtz) {
  call c = specimen(POLYGON, helmholtz, 0, 12);
  double quad[12];
  c.n_vertices = 3;
  memcpy(c.points, c.vertices + 6, 3 * sizeof(double));
  call plain = EVALUATED(c);
  for (int twin = 0; twin <= 6; twin += 6)
    for (int axis = 0; axis < 3; axis++) {
      memcpy(quad, plain.vertices, 9 * sizeof(double));
      memcpy(quad + 9, quad + twin, 3 * sizeof(double));
      quad[9 + axis] = nextafter(quad[9 + axis], 0);
      c.vertices = quad;
      c.n_vertices = 4;
      call found = EVALUATED(c);
      CHECK(same_bits(&found, &plain));
    }
}

/* A twin that went through a text file misses in any direction, and may fold the outline. */
static void printed_repeats_are_accepted(bool helmholtz, double miss, double distance) {
  call c = specimen(POLYGON, helmholtz, 0, 2);
  describe("a twin %g away, on_surface_distance %g", miss, distance);
  double triangle[9] = {0, 0, 0, 1, 0, 0, 0.3, 0.8, 0}, quad[12];
  c.vertices = triangle;
  c.n_vertices = 3;
  c.points = (double[]){0.4, 0.3, 0.2, 2, 1, 0};
  c.options.on_surface_distance = distance;
  call plain = EVALUATED(c);
  for (int way = 0; way < 3 * 27; way++) {
    int twin = way / 27;
    const double step[3] = {way % 3 - 1, (way / 3 % 3 - 1) / 2.0, way / 9 % 3 - 1};
    for (int i = 0; i < 12; i++) quad[i] = triangle[i - (i / 3 > twin ? 3 : 0)];
    for (int i = 0; i < 3; i++) quad[3 * twin + 3 + i] += miss * step[i];
    c.vertices = quad;
    c.n_vertices = 4;
    call found = EVALUATED(c);
    /* The shape moves by the miss, and no potential here changes five times as fast. */
    for (int i = 0; i < 8; i++)
      CHECK_NEAR(result(&found, i % 4, i / 4), result(&plain, i % 4, i / 4), 5 * miss + TOLERANCE);
  }
}

static void short_sides_are_kept(void) {
  call c = specimen(POLYGON, false, 0, 6);
  c.n_vertices = 4;
  c.vertices = (double[]){0, 0, 0, 1, 0, 0, 1, 1e-7, 0, 0.3, 0.8, 0};
  c.options.on_surface_distance = 1e-6;
  equals_its_fan(c, (double[]){0.4, 0.3, 0});
}

static void a_large_fold_is_refused(void) {
  call valid = blanked(specimen(POLYGON, false, 0, 1));
  valid.n_vertices = 4;
  valid.vertices = (double[]){0, 0, 0, 1, 0, 0, 0.3, 0.8, 0, 0.301, 0.7995, 0};
  CHECK_REFUSED(valid, (void)0, RIPE_ERROR_BAD_POLYGON);
}

/* The opposite panel of a thin twisted blade has its centre within this panel's warp. */
static void points_can_be_said_to_be_off(bool helmholtz, int path, int copies) {
  call c = specimen(POLYGON, helmholtz, 0, copies);
  for (int i = 0; i < copies; i++)
    memcpy(c.points + 3 * i, (double[]){i % 2 ? 0 : 0.5, 0.5, -0.008}, 3 * sizeof(double));
  c.n_vertices = 4;
  c.vertices = (double[]){0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
  c.options.vector_path = path;
  call flat = EVALUATED(c);
  c.vertices = (double[]){0, 0, 0.01, 1, 0, -0.01, 1, 1, 0.01, 0, 1, -0.01};
  call by_default = EVALUATED(c);
  CHECK(result(&by_default, DLP, 0) == 0);
  c.options.side = RIPE_SIDE_OFF;
  c.options.on_surface_distance = 0.05;
  c = EVALUATED(c);
  if (!helmholtz) CHECK_NEAR(c.out[DLP][0], -asin(0.25 / (0.25 + 0.008 * 0.008)) / PI, TOLERANCE);
  for (int i = 0; i < 4 * copies; i++) {
    double complex expected = result(&flat, i % 4, i / 4);
    CHECK_NEAR(result(&c, i % 4, i / 4), expected, 2 * TOLERANCE * fmax(1, cabs(expected)));
  }
}

/* Corners alternately above and below z = 0 project on the flat quad, and are on it. */
static void a_warped_quad_is_projected(bool helmholtz, double warp) {
  double flat[12] = {0, 0, 0, 1, 0.1, 0, 1.2, 0.9, 0, -0.1, 1, 0}, warped[12];
  double on_flat[] = {0.5, 0.4, 0, 1, 0.1, 0, 0.5, 0.4, 1.1 * warp, 2, 1, -0.3}, on_warped[12];
  memcpy(warped, flat, sizeof flat);
  memcpy(on_warped, on_flat, sizeof on_flat);
  for (int i = 0; i < 4; i++) warped[3 * i + 2] = i % 2 ? -warp : warp;
  on_warped[2] = 0.9 * warp;
  on_warped[5] = -warp;
  call c = specimen(POLYGON, helmholtz, 0, 4);
  c.n_vertices = 4;
  c.vertices = flat;
  c.points = on_flat;
  call expected = EVALUATED(c);
  c.vertices = warped;
  c.points = on_warped;
  c = EVALUATED(c);
  /* Every scale here is under 2. */
  for (int i = 0; i < 16; i++)
    CHECK_NEAR(result(&c, i % 4, i / 4), result(&expected, i % 4, i / 4), 4 * TOLERANCE);
}

int main(void) {
  const int counts[] = {3, 4, 5, 8, 9, 31, 1024};
  FOR_EACH_PATH(path) published_finite_parts(path);
  for (int helmholtz = 0; helmholtz < 2; helmholtz++) {
    for (int i = 0; i < workload(COUNT(counts), 5); i++)
      for (int variant = 0; variant < (counts[i] > 100 || is_slowed() ? 2 : 12); variant++)
        star_equals_its_fan(helmholtz, counts[i], variant);
    an_ell_equals_its_fan(helmholtz, 1);
    if (!is_slowed()) an_ell_equals_its_fan(helmholtz, 40);
    repeated_vertices_are_dropped(helmholtz);
    near_repeats_are_dropped(helmholtz);
    for (double miss = 1e-6; miss > 1e-15; miss /= workload(10, 100000)) {
      printed_repeats_are_accepted(helmholtz, miss, 0);
      printed_repeats_are_accepted(helmholtz, 100 * miss, 2e-4);
    }
    FOR_EACH_PATH(path) for (int copies = 1; copies < 20; copies += 16)
      points_can_be_said_to_be_off(helmholtz, path, copies);
    a_warped_quad_is_projected(helmholtz, 1e-7);
    a_warped_quad_is_projected(helmholtz, 0.03);
  }
  short_sides_are_kept();
  a_large_fold_is_refused();
  return finish();
}
