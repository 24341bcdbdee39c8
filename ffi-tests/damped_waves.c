/* Waves that die within the element, as in a metal: closed forms, and a small piece for the whole.
 */
#include "specimen.h"

static double NORMAL[3] = {0.48, -0.6, 0.64};
static double TRIANGLE[9] = {0, 0, 0, 1, 0, 0, 0.25, 0.75, 0};

static call damped(function f, int order, double complex k, double *point) {
  call c = specimen(f, true, order, 1);
  describe("%s, order %d, k %g%+gi at %g %g %g", FUNCTION_NAMES[f], order, creal(k), cimag(k),
           point[0], point[1], point[2]);
  c.k_re = creal(k);
  c.k_im = cimag(k);
  c.vertices = TRIANGLE;
  c.n_vertices = 3;
  c.points = point;
  c.normals = NORMAL;
  return c;
}

static void copper_at_one_gigahertz(void) {
  const double complex k = (1 + I) / 2.1e-6;
  double vertices[9] = {0, 0, 0, 1e-3, 0, 0, 0, 1e-3, 0}, centroid[3] = {1e-3 / 3, 1e-3 / 3, 0};
  call c = damped(SLP, 0, k, centroid);
  c.vertices = vertices;
  c = EVALUATED(c);
  CHECK_NEAR(result(&c, 0, 0), I / (2 * k), TOLERANCE / cabs(2 * k));
}

/* Far from the edges the element is a whole plane. Density y gives the field y i exp(ik|z|) / 2k.
 */
static void the_face_is_a_plane(int order, int basis, double complex k, double depths) {
  double point[3] = {0.375, 0.25, depths / cimag(k)}, y = point[1];
  call c = damped(ALL, order, k, point);
  c.options.basis = basis;
  c = EVALUATED(c);
  double side = (depths > 0) - (depths < 0), scales[4], *uv = NEW(double, 2 * shape_count(order));
  double complex wave = cexp(I * k * fabs(point[2]));
  double complex slp = I * wave / (2 * k), dlp = side * wave / 2;
  double complex expected[4] = {y * slp, y * dlp, NORMAL[1] * slp - NORMAL[2] * y * dlp,
                                NORMAL[1] * dlp + NORMAL[2] * y * I * k * wave / 2};
  CHECK_EQUAL(ripe_shape_nodes(order, RIPE_BASIS_LAGRANGE, uv), RIPE_OK);
  promised_scales(c, 0, scales);
  for (int potential = SLP; potential <= HSP; potential++) {
    double complex found = 0;
    double weights = 0;
    for (int shape = 0; shape < shape_count(order); shape++) {
      double weight = basis == RIPE_BASIS_CARTESIAN ? shape == 2 : 0.75 * uv[2 * shape + 1];
      found += weight * result(&c, potential, shape);
      weights += weight;
    }
    CHECK_NEAR(found, expected[potential], TOLERANCE * weights * scales[potential]);
  }
  release();
}

/* Near a corner or an edge, a piece within the limit of undamped waves holds all that survives. */
static void a_piece_stands_for_the_whole(function f, double complex k, const double *depths) {
  double size = exp2(floor(log2(128 / cabs(k)))), piece[9], point[3], scales[4];
  for (int i = 0; i < 9; i++) piece[i] = size * TRIANGLE[i];
  for (int i = 0; i < 3; i++) point[i] = depths[i] / cimag(k);
  call whole = EVALUATED(damped(f, 0, k, point)), part = whole;
  part.vertices = piece;
  part = EVALUATED(part);
  promised_scales(part, 0, scales);
  for (int potential = SLP; potential <= HSP; potential++)
    CHECK_NEAR(result(&whole, potential, 0), result(&part, potential, 0),
               2 * TOLERANCE * scales[potential]);
  release();
}

static void a_dead_wave_gives_zeros(void) {
  call c = EVALUATED(damped(ALL, 2, 1e6 + 1e6 * I, (double[]){2, 0, 0.1}));
  for (int i = 0; i < 4 * 6; i++) CHECK(result(&c, i % 4, i / 4) == 0);
}

static void the_limit_counts_surviving_waves(void) {
  call valid = blanked(damped(ALL, 0, 1, (double[]){0.3, 0.3, 0}));
  CHECK_REFUSED(valid, (c.k_re = 1000, c.k_im = 250), RIPE_ERROR_WAVENUMBER_TOO_LARGE);
  CHECK_REFUSED(valid, (c.k_re = 100, c.k_im = -100), RIPE_ERROR_WAVENUMBER_TOO_LARGE);
  CHECK_REFUSED(valid, c.k_im = 1e9, RIPE_ERROR_WAVENUMBER_TOO_LARGE);
}

int main(void) {
  const double complex directions[] = {1 + I, I, -1 + 0.5 * I, 1 + 0.26 * I};
  const double heights[] = {0, 1e-3, -0.5, 7, 40}, sizes[] = {2e3, 1e5, 5e8};
  const double places[][3] = {{0, 0, 0},  {3, 0, 0},   {4, 2, 0},    {2, 1, 0.1},
                              {-1, 2, 0}, {5, -6, -3}, {-20, -9, 1}};
  const int orders[] = {1, 2, 3, 10};
  copper_at_one_gigahertz();
  for (int i = 0; i < workload(COUNT(sizes), 1); i++)
    for (int j = 0; j < workload(COUNT(directions), 1); j++) {
      double complex k = sizes[i] * directions[j];
      for (int n = 0; n < workload(COUNT(orders) * COUNT(heights), 3); n++)
        for (int basis = 0; basis <= RIPE_BASIS_CARTESIAN; basis += RIPE_BASIS_CARTESIAN)
          the_face_is_a_plane(orders[n % COUNT(orders)], basis, k, heights[n / COUNT(orders)]);
      for (int n = 0; j < 2 && n < workload(2 * COUNT(places), 4); n++)
        a_piece_stands_for_the_whole(n % 2 ? POLYGON : ALL, k, places[n / 2]);
    }
  a_dead_wave_gives_zeros();
  the_limit_counts_surviving_waves();
  return finish();
}
