/* Galerkin pairs against published values, closed forms and plain quadrature. */
#include "call.h"
#include "pair.h"

static pair pair_of(const double *test, const double *trial, int order, double complex k) {
  pair p = {.orders = {order, order}, .k = k, .options = DEFAULT_OPTIONS};
  memcpy(p.vertices[TEST], test, sizeof *p.vertices);
  memcpy(p.vertices[TRIAL], trial, sizeof *p.vertices);
  return p;
}

/* The shape functions of any order sum to 1. */
static double complex total(const pair *p, int channel) {
  results *found = NEW(results, 1);
  CHECK_EQUAL(integrate_pair(p, 1 << channel, found), RIPE_OK);
  double complex sum = 0;
  for (int n = 0; n < MAX_SHAPES * MAX_SHAPES; n++)
    sum += found->at[channel][n / MAX_SHAPES][n % MAX_SHAPES];
  return sum;
}

/* N. A. Gumerov, S. Kaneko and R. Duraiswami, arXiv 2302.03247: for 1 / r, and the size of dlp. */
static void published_values(int order, int path) {
  const double s = sqrt(3) / 2, right[9] = {0, 0, 0, 0, 1, 0, 1, 0, 0};
  const double equilateral[9] = {0, 0, 0, 1, 0, 0, 0.5, s, 0};
  const struct {
    const double *test, trial[9], slp, dlp;
  } cases[] = {
      {right, {0, 0, 0, 0, 1, 0, -1, 0, 0}, 0.4154834934268203, 0},
      {right, {0, 0, 1e-4, 0, 1, 1e-4, -1, 0, 1e-4}, 0.4154834087866362, NAN},
      {right, {0, 0, 1e-2, 0, 1, 1e-2, -1, 0, 1e-2}, 0.4150963397038615, NAN},
      {right, {0, 0, 1, 0, 1, 1, -1, 0, 1}, 0.1994877345160992, NAN},
      {equilateral, {0, 0, 0, 1, 0, 0, 0.5, s, 0}, 0.75 * log(3), 0},
      {equilateral, {0, 0, 0, 1, 0, 0, 0.5, 0, s}, 0.415922738854561, 0.706739910625218},
      {equilateral, {0, 0, 0, -1, 0, 0, -0.5, 0, s}, 0.182526568122379, 0.055671118815334}};
  for (int i = 0; i < COUNT(cases); i++) {
    describe("published value %d, order %d, path %d", i, order, path);
    pair p = pair_of(cases[i].test, cases[i].trial, order, 0);
    p.options.vector_path = path;
    CHECK_NEAR(4 * PI * total(&p, PAIR_SLP), cases[i].slp, 1e-12 * cases[i].slp);
    if (!isnan(cases[i].dlp)) CHECK_NEAR(4 * PI * cabs(total(&p, PAIR_DLP)), cases[i].dlp, 1e-12);
  }
}

/* A triangle with itself has a closed form in its sides, at any aspect ratio. */
static void slivers_with_themselves(void) {
  for (double width = 0.5; width > 1e-11 / 2; width /= 7)
    for (int is_cap = 0; is_cap < 2; is_cap++) {
      const double w = fmax(width, 1e-11), x = is_cap ? 0.25 : 1,
                   t[9] = {0, 0, 0, 1, 0, 0, x, w, 0};
      const double a = hypot(x, w), b = hypot(1 - x, w);
      /* The sum of the other two sides less each, without cancellation. */
      const double spare[3] = {w * w / (a + x) + w * w / (b + 1 - x), 1 - x + b - w * w / (a + x),
                               1 + a - b};
      double sum = 0;
      for (int i = 0; i < 3; i++) sum += log((1 + a + b) / spare[i]) / (double[]){1, a, b}[i];
      describe("a %s of width %g", is_cap ? "cap" : "needle", w);
      pair p = pair_of(t, t, is_cap, 0);
      double expected = w * w / 3 * sum / (4 * PI);
      CHECK_NEAR(total(&p, PAIR_SLP), expected, (1e-12 + 4 * DBL_EPSILON / w) * expected);
    }
}

/* A wave that dies within the triangles sees a whole plane, less a strip along the boundary. */
static void damped_waves(void) {
  const double t[9] = {0, 0, 0, 4, 0, 0, 0, 3, 0}, beside[9] = {0, 0, 0, 0, 3, 0, -4, 0, 0};
  for (double size = 1e3; size < 2e8; size *= 1e5) {
    const double complex k = size * cexp(I * (size < 1e4 ? PI / 4 : 0.3)), decay = -I * k;
    const double complex strip = 1 / (2 * PI * decay * decay);
    const double noise = 1e-12 + 64 * DBL_EPSILON * size, corners = 2 / size;
    describe("|k| = %g", size);
    pair same = pair_of(t, t, 0, k), next = pair_of(t, beside, 0, k);
    CHECK_NEAR(total(&same, PAIR_SLP), 3 / decay - 12 * strip, (noise + corners / size) / size);
    CHECK_NEAR(total(&next, PAIR_SLP), 3 * strip, (noise + corners) * cabs(strip));
  }
  for (double height = 0; height < 0.02; height += 0.01) {
    const double inside[9] = {0.5, 0.5, height, 1.5, 0.5, height, 0.5, 1.5, height};
    describe("over the face, at height %g", height);
    pair p = pair_of(inside, t, 0, 80 * I);
    const double expected = 0.25 * exp(-80 * height) / (height ? 1 : 80);
    CHECK_NEAR(total(&p, height ? PAIR_DLP : PAIR_SLP), expected, 1e-12 * expected);
  }
}

/* The limits from the two sides are the values just off the plane. */
static void limits_from_either_side(void) {
  for (int number = 0; number < workload(24, 3); number++) {
    describe("limit %d", number), seed(number);
    pair p =
        random_pair((placing[]){SAME, INSIDE, OVERLAPPING}[number % 3], (extremes){3, 3, 2, 2});
    pair lifted = p;
    double normal[3], allowed[CHANNELS];
    double height = 1e-10 * sqrt(unit_normal(p.vertices[TRIAL], normal));
    p.options.side = number % 2 ? RIPE_SIDE_FRONT : RIPE_SIDE_BACK;
    for (int i = 0; i < 9; i++) lifted.vertices[TEST][i] += p.options.side * height * normal[i % 3];
    results *good = results_of(lifted, 1e-8), *found = NEW(results, 1);
    allowances(&p, good, 1e-6, allowed);
    for (int wanted = 15; wanted <= 31; wanted += 16) {
      CHECK_EQUAL(integrate_pair(&p, wanted, found), RIPE_OK);
      CHECK(excess(&p, found, good, wanted, allowed) <= 1);
    }
    /* With a wider on-surface distance, the lifted pair is in the plane too. */
    lifted.options.on_surface_distance = 10 * height, lifted.options.side = p.options.side = 0;
    CHECK(excess(&p, results_of(lifted, 0), results_of(p, 0), 31, allowed) <= 1);
    release();
  }
}

/* With an on-surface distance, which triangle is the test's still does not matter. */
static void nearly_shared_vertices(void) {
  describe("nearly shared vertices");
  const double flat[9] = {0, 0, 0, 1, 0, 0, 0, 1, 0}, upright[9] = {1, 0, 1e-5, 0, 0, 0, 0, 0, 1};
  pair p = pair_of(flat, upright, 0, 0), swapped = pair_of(upright, flat, 0, 0);
  p.options.on_surface_distance = swapped.options.on_surface_distance = 1e-4;
  CHECK_NEAR(total(&p, PAIR_SLP), total(&swapped, PAIR_SLP), 1e-13);
  release();
}

static const double NEAR_TEST[9] = {0.1, 0, 0.2, 1.3, 0.2, 0, 0.3, 0.9, 0.1};
static const double NEAR_TRIAL[9] = {0.2, -1.5, 1.4, 1, -2, 1.9, 0, -2.4, 1.5};
enum { STEPS = 81, NODES = STEPS * STEPS };

/* Tanh-sinh quadrature on a square, collapsed to the triangle. Returns the weight. */
static double plain_node(const double *t, int number, double *uv, double *at) {
  double normal[3], weight = 2 * unit_normal(t, normal);
  for (int i = 0; i < 2; i++) {
    double step = ((i ? number / STEPS : number % STEPS) - STEPS / 2) / 12.0,
           s = PI / 2 * sinh(step);
    uv[i] = 1 / (1 + exp(-2 * s)), weight *= PI / 48 * cosh(step) / pow(cosh(s), 2);
  }
  weight *= 1 - uv[0], uv[1] *= 1 - uv[0];
  place(t, uv[0], uv[1], 0, at);
  return weight;
}

/* The other bases are those of the calls for points. A constant on the other side, at a distance,
   leaves one potential under a plain rule. */
static void other_bases(int basis, int side) {
  const double *own = side == TEST ? NEAR_TEST : NEAR_TRIAL, *other = side ? NEAR_TEST : NEAR_TRIAL;
  double at[3], uv[2], values[10], expected[10] = {0}, largest = 0;
  pair p = pair_of(NEAR_TEST, NEAR_TRIAL, 0, 0);
  p.orders[side] = 3, p.options.basis = basis;
  for (int n = 0; n < NODES; n++) {
    double weight = plain_node(other, n, uv, at) * (basis == RIPE_BASIS_DUBINER ? sqrt(2) : 1);
    ripe_laplace_all(own, 3, 1, at, NULL, &p.options, values, NULL, NULL, NULL);
    for (int i = 0; i < 10; i++) expected[i] += weight * values[i];
  }
  describe("basis %d on side %d", basis, side);
  const results *found = results_of(p, 0);
  for (int i = 0; i < 10; i++) largest = fmax(largest, fabs(expected[i]));
  for (int i = 0; i < 10; i++)
    CHECK_NEAR(found->at[PAIR_SLP][side ? i : 0][side ? 0 : i], expected[i], 1e-11 * largest);
}

/* Returns its divergence. */
static double rwg_at(const double *t, int i, const double *at, double *value) {
  double normal[3], edge[3];
  for (int a = 0; a < 3; a++) edge[a] = t[(i + 1) % 3 * 3 + a] - t[(i + 2) % 3 * 3 + a];
  double divergence = sqrt(dot(edge, edge)) / unit_normal(t, normal);
  for (int a = 0; a < 3; a++) value[a] = divergence / 2 * (at[a] - t[3 * i + a]);
  return divergence;
}

/* Adds one test point's terms, from the potentials of the trial's linear functions there. */
static void add_rwg_terms(const double *at, double weight, double complex k,
                          double complex sums[4][9]) {
  double complex slp[3], gradient[3][3];
  double normal[3], f[3], g[3];
  ripe_helmholtz_with_gradients(NEAR_TRIAL, 3, 1, creal(k), cimag(k), 1, at, NULL, (double *)slp,
                                NULL, (double *)gradient, NULL);
  unit_normal(NEAR_TEST, normal);
  for (int n = 0; n < 27; n++) {
    int i = n % 3, j = n / 3 % 3, node = n / 9;
    double divergences =
        rwg_at(NEAR_TEST, i, at, f) * rwg_at(NEAR_TRIAL, j, NEAR_TRIAL + 3 * node, g);
    sums[0][3 * j + i] += weight * slp[node] * dot(f, g);
    sums[1][3 * j + i] += weight * slp[node] * divergences;
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3, c = (a + 2) % 3;
      double complex curl = gradient[node][b] * g[c] - gradient[node][c] * g[b];
      sums[2][3 * j + i] += weight * curl * f[a];
      sums[3][3 * j + i] += weight * curl * (f[b] * normal[c] - f[c] * normal[b]);
    }
  }
}

static void rwg_integrals(double complex k) {
  double complex found[4][9], expected[4][9] = {{0}};
  double at[3], uv[2], laplace[4][9];
  for (int n = 0; n < NODES; n++) {
    double weight = plain_node(NEAR_TEST, n, uv, at);
    add_rwg_terms(at, weight, k, expected);
  }
  describe("RWG functions, k = %g", creal(k));
  CHECK_EQUAL(
      ripe_helmholtz_rwg(NEAR_TEST, NEAR_TRIAL, creal(k), cimag(k), NULL, (double *)found[0],
                         (double *)found[1], (double *)found[2], (double *)found[3]),
      RIPE_OK);
  CHECK_EQUAL(ripe_laplace_rwg(NEAR_TEST, NEAR_TRIAL, NULL, laplace[0], laplace[1], laplace[2],
                               laplace[3]), RIPE_OK);
  for (int n = 0; n < 36; n++) {
    CHECK_NEAR(found[n / 9][n % 9], expected[n / 9][n % 9], 1e-13);
    if (k == 0) CHECK_NEAR(laplace[n / 9][n % 9], expected[n / 9][n % 9], 1e-13);
  }
}

int main(void) {
  FOR_EACH_PATH(path)
    for (int order = 0; order <= workload(RIPE_MAX_GALERKIN_ORDER, 0); order++)
      published_values(order, path), release();
  limits_from_either_side();
  nearly_shared_vertices();
  if (!is_slowed()) {
    slivers_with_themselves(), damped_waves();
    for (int n = 0; n < 10; n++) other_bases(n / 2, n % 2);
    rwg_integrals(0), rwg_integrals(1.5 + 0.2 * I);
  }
  return finish();
}
