/* The gradients are the derivatives of slp and dlp, and give adlp and hsp along any normal. */
#include "specimen.h"

static call gradients_of(call c) {
  c.function = GRADIENTS;
  return EVALUATED(c);
}

static void along_the_normals_they_are_adlp_and_hsp(call c) {
  /* The normals are used as given. */
  const double length = 3;
  for (int i = 0; i < 3 * c.n_points; i++) c.normals[i] *= length;
  call values = EVALUATED(c), gradients = gradients_of(c);
  int shapes = shape_count(c.order);
  double scales[4];
  for (int i = 0; i < c.n_points * shapes; i++) {
    if (i % shapes == 0) promised_scales(c, i / shapes, scales);
    for (int layer = 0; layer < 2; layer++) {
      double complex along = 0;
      for (int axis = 0; axis < 3; axis++)
        along += c.normals[3 * (i / shapes) + axis] * result(&gradients, layer, 3 * i + axis);
      CHECK_NEAR(along, result(&values, ADLP + layer, i),
                 (1 + sqrt(3)) * length * TOLERANCE * scales[ADLP + layer]);
    }
  }
}

/* A fourth-order difference errs by about TOLERANCE / STEP + (STEP / height)^4. */
static void they_are_difference_quotients(call c, double height) {
  const double STEP = 1e-3 * fabs(height), ALLOWED = 1e-8;
  const double offsets[] = {-2, -1, 1, 2}, weights[] = {1, -8, 8, -1};
  double centre[3], scales[4];
  place(c.vertices, 0.3, 0.5, height, centre);
  for (int i = 0; i < 3 * 13; i++) c.points[i] = centre[i % 3];
  for (int i = 0; i < 12; i++) c.points[3 * (1 + i) + i / 4] += STEP * offsets[i % 4];
  call values = EVALUATED(c), gradients = gradients_of(c);
  promised_scales(c, 0, scales);
  int shapes = shape_count(c.order);
  for (int layer = 0; layer < 2; layer++)
    for (int i = 0; i < 3 * shapes; i++) {
      double complex sum = 0;
      for (int j = 0; j < 4; j++)
        sum += weights[j] * result(&values, layer, (1 + 4 * (i % 3) + j) * shapes + i / 3);
      CHECK_NEAR(result(&gradients, layer, i), sum / (12 * STEP), ALLOWED * scales[ADLP + layer]);
    }
}

/* Along each axis they are adlp and hsp, and the potentials come with them. */
static void one_pass_gives_all(call given, int path) {
  call *c = &given;
  c->options.vector_path = path;
  size_t shapes = (size_t)shape_count(c->order), parts = 1 + c->helmholtz;
  size_t count = shapes * c->n_points;
  double *out[4];
  for (int i = 0; i < 4; i++) out[i] = NEW(double, parts * count * (i < 2 ? 1 : 3));
  CHECK_EQUAL(EITHER(with_gradients, (c->vertices, c->n_vertices, c->order), c->n_points, c->points,
                     &c->options, out[0], out[1], out[2], out[3]), RIPE_OK);
  call along[3];
  for (int axis = 0; axis < 3; axis++) {
    for (int i = 0; i < 3 * c->n_points; i++) c->normals[i] = i % 3 == axis;
    along[axis] = EVALUATED(*c);
  }
  for (size_t first = 0; first < count; first += shapes) {
    double scales[4] = {0};
    for (size_t i = 0; i < 12 * shapes; i++)
      scales[i % 4] = fmax(scales[i % 4], cabs(result(along + i / 4 % 3, i % 4, first + i / 12)));
    scales[DLP] = scales[ADLP];
    for (size_t i = first; i < first + shapes; i++)
      for (int j = 0; j < 12; j++) {
        int kind = j % 4, axis = j / 4;
        CHECK_NEAR(entry(c, out[kind], kind < ADLP ? i : 3 * i + axis),
                   result(along + axis, kind, i), 4 * TOLERANCE * scales[kind]);
      }
  }
  release();
}

static void only_triangles_have_an_order(void) {
  call c = specimen(POLYGON, false, 0, 1);
  double slp[3] = {7, 7, 7};
  CHECK_EQUAL(
      ripe_laplace_with_gradients(c.vertices, 4, 1, 1, c.points, NULL, slp, NULL, NULL, NULL),
      RIPE_ERROR_BAD_ORDER);
  CHECK_EQUAL(
      ripe_laplace_with_gradients(c.vertices, 2, 0, 1, c.points, NULL, slp, NULL, NULL, NULL),
      RIPE_ERROR_BAD_POLYGON);
  CHECK(slp[0] == 7);
}

int main(void) {
  only_triangles_have_an_order();
  FOR_EACH_PATH(path) for (int variant = 0; variant < 2 * workload(7, 4); variant++) {
    /* A concave and a convex polygon, and then triangles of rising order. */
    int shape = variant / 2, helmholtz = variant % 2;
    for (int count = 1; count <= workload(81, 9); count += count < 6 ? 1 : 75) {
      call c = specimen(shape < 2 ? POLYGON : ALL, helmholtz, shape < 2 ? 0 : shape - 2, count);
      if (shape == 1) c.n_vertices = 4;
      if (count <= 6) c.points += 3 * (count - 1), c.n_points = 1;
      one_pass_gives_all(c, path);
    }
  }
  for (int helmholtz = 0; helmholtz < 2; helmholtz++)
    for (int order = 0; order <= workload(5, 1); order++)
      for (int basis = 0; basis <= RIPE_BASIS_DUBINER; basis += workload(1, 4)) {
        call c = specimen(ALL, helmholtz, order, 19);
        describe("helmholtz %d, order %d, basis %d", helmholtz, order, basis);
        c.options.basis = basis;
        c.options.side = (order + basis) % 3 - 1;
        along_the_normals_they_are_adlp_and_hsp(c);
        they_are_difference_quotients(c, 0.3);
        they_are_difference_quotients(c, -4);
        release();
      }
  return finish();
}
