/* A mesh with mirrors gives what the mesh and its images give, written out. */
#include "specimen.h"

static void reflect(const double *mirror, double *point) {
  double height = (dot(mirror, point) - mirror[3]) / dot(mirror, mirror);
  for (int a = 0; a < 3; a++) point[a] -= 2 * height * mirror[a];
}

/* Adds the results of an image, given by a bit for each mirror, to `sums`. */
static void add_image(call c, int image, call *sums, double *sizes) {
  double parity = 1, orientation = 1;
  c = with_own_arrays(c);
  for (int m = 0; m < c.n_mirrors; m++) {
    if (!(image >> m & 1)) continue;
    for (int i = 0; i < c.n_vertices; i++) reflect(c.mirrors + 5 * m, c.vertices + 3 * i);
    parity *= c.mirrors[5 * m + 4], orientation = -orientation;
  }
  /* Reflected nodes keep their order, which turns the normal inward: undo that in dlp and hsp. */
  int parts = 1 + c.helmholtz;
  for (int i = 0; i < 4 * parts; i++) c.weights[i] *= i / parts % 2 ? orientation : 1;
  for (int i = 0; i < unknown_count(&c) * parts; i++) c.densities[1][i] *= orientation;
  c.n_mirrors = 0, c.is_on_handle = false;
  c = EVALUATED(c);
  for (int output = 0; output < output_count(&c); output++)
    for (size_t i = 0; i < output_length(&c, output); i++) {
      double sign = output_count(&c) == 4 && output % 2 ? parity * orientation : parity;
      sums->out[output][i] = (image ? sums->out[output][i] : 0) + sign * c.out[output][i];
      sizes[output] = fmax(sizes[output], fabs(c.out[output][i]));
    }
}

static void gradients_along_the_normals_are_adlp_and_hsp(const call *c, const double *sizes) {
  size_t size = (size_t)c->n_points * c->n_columns, parts = 1 + c->helmholtz;
  double *out = NEW(double, 6 * parts * size);
  int64_t mesh = created(*c);
  CHECK_EQUAL(EITHER(mesh_gradients, (mesh), c->n_points, c->points, c->n_columns, c->columns, NULL,
                     NULL, NULL, out, out + 3 * parts * size, RIPE_COLUMN_MAJOR, c->n_points, NULL),
              RIPE_OK);
  ripe_mesh_free(&mesh);
  for (size_t i = 0; i < 2 * size; i++) {
    size_t layer = i / size, at = i % size;
    double complex along = 0;
    for (int a = 0; a < 3; a++)
      along += c->normals[3 * (at % c->n_points) + a] * entry(c, out, (3 * layer + a) * size + at);
    CHECK_NEAR(along, result(c, ADLP + (int)layer, at), 1e-10 * sizes[ADLP + layer]);
  }
}

static void images_add_up(function f, bool helmholtz, int n_mirrors, int order, int n_points) {
  double planes[3][3] = {{2, 0, 0}, {0, -1, 0}, {0, 0, 1e-3}}, mirrors[3][5], sizes[4] = {0};
  call c = specimen(f, helmholtz, order, n_points);
  if (n_points % 2) turn(*planes, 3);
  for (int m = 0; m < 3; m++) {
    memcpy(mirrors[m], planes[m], sizeof *planes);
    mirrors[m][3] = (0.6 + m) * sqrt(dot(planes[m], planes[m]));
    mirrors[m][4] = (m + order) % 2 ? 1 : -1;
  }
  if (order == 0) c.n_unknowns = 0;
  c.is_on_handle = true, c.n_mirrors = n_mirrors, c.mirrors = *mirrors;
  c.leading_dimension = n_points;
  call expected = blanked(c);
  for (int image = 0; image < 1 << n_mirrors; image++) add_image(c, image, &expected, sizes);
  c = EVALUATED(c);
  for (int output = 0; output < output_count(&c); output++)
    for (size_t i = 0; i < output_length(&c, output); i++)
      CHECK_NEAR(c.out[output][i], expected.out[output][i], 1e-10 * sizes[output]);
  if (f == ASSEMBLE) gradients_along_the_normals_are_adlp_and_hsp(&c, sizes);
  release();
}

/* One face of an octahedron, with a point on its face, its edge and its vertex. */
static void an_octant_makes_a_closed_body(void) {
  static const double MIRRORS[] = {1, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1};
  const double solid_angles[] = {2 * PI, 2 * acos(-1.0 / 3), 4 * asin(1.0 / 3)};
  describe("an octant");
  call c = {.function = COLLOCATION,
            .is_on_handle = true,
            .n_vertices = 3,
            .n_elements = 1,
            .order = 3,
            .n_mirrors = 3,
            .mirrors = MIRRORS,
            .options = DEFAULT_OPTIONS};
  c.vertices = (double[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, c.elements = (int32_t[]){0, 1, 2};
  call nodes = EVALUATED(c);
  /* The normals are those of the whole body. */
  for (int a = 0; a < 3; a++) {
    CHECK_NEAR(nodes.out[1][a], a == 0, 1e-15);
    CHECK_NEAR(nodes.out[1][3 * 3 + a], a < 2 ? sqrt(0.5) : 0, 1e-15);
  }
  c.function = FIELD, c.n_points = 10, c.points = nodes.out[0];
  c.densities[1] = (double[]){1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  c = EVALUATED(c);
  for (int i = 0; i < 10; i++)
    CHECK_NEAR(c.out[0][i], -solid_angles[i < 3 ? 2 : i < 9] / (4 * PI), 1e-12);
}

static void bad_mirrors_are_named(void) {
  call valid = specimen(FIELD, true, 1, 3);
  double mirrors[4][5];
  valid.is_on_handle = true, valid.n_mirrors = 2, valid.mirrors = *mirrors;
  valid = blanked(valid);
#define REFUSED(spoiling, status, kind)                                               \
  memcpy(mirrors, (double[4][5]){{0, 0, 1, 1, 1}, {1, 0, 0, 1, -1}}, sizeof mirrors); \
  CHECK_REFUSED(valid, spoiling, RIPE_ERROR_##status);                                \
  CHECK(valid.culprit[1] == RIPE_CULPRIT_##kind &&                                    \
        (valid.culprit[0] == 1) == (RIPE_CULPRIT_##kind == RIPE_CULPRIT_MIRROR))
  REFUSED(c.n_mirrors = -1, NEGATIVE_COUNT, NONE);
  REFUSED(c.n_mirrors = 4, BAD_OPTION, NONE);
  REFUSED(c.mirrors = NULL, NULL_POINTER, NONE);
  REFUSED(mirrors[1][0] = 0, BAD_OPTION, MIRROR);
  REFUSED(mirrors[1][2] = 1e-6, BAD_OPTION, MIRROR);
  REFUSED(mirrors[1][4] = 0, BAD_OPTION, MIRROR);
  REFUSED(mirrors[1][3] = NAN, NOT_FINITE, MIRROR);
  REFUSED(mirrors[1][3] = 1e200, OUT_OF_RANGE, MIRROR);
  REFUSED(mirrors[1][3] = 1e20, TOO_FAR, POINT);
}

int main(void) {
  FOR_EACH_FUNCTION(f, helmholtz, ASSEMBLE, FIELD)
    for (int variant = workload(0, 6 + helmholtz); variant < workload(18, 8);
         variant += workload(1, 2))
      images_add_up(f, helmholtz, 1 + variant % 3, variant / 3 % 3,
                    (int[]){3, 14, 19, 2}[variant % 4]);
  an_octant_makes_a_closed_body();
  bad_mirrors_are_named();
  return finish();
}
