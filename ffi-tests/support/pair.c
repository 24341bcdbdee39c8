#include "pair.h"

const char *const PLACE_NAMES[PLACES] = {
    "same",   "edge",  "flat edge", "folded edge", "vertex",   "flat vertex", "folded vertex",
    "hanging", "inside", "child",   "overlapping", "standing", "cutting",     "crack",
    "facing", "near",  "beside",    "middle",      "far"};

static void random_rotation(double rows[3][3]) {
  double corners[9];
  for (int i = 0; i < 9; i++) corners[i] = i < 3 ? 0 : uniform(-1, 1);
  unit_normal(corners, rows[2]);
  for (int i = 0; i < 3; i++) rows[0][i] = corners[3 + i] / sqrt(dot(corners + 3, corners + 3));
  memcpy(corners + 3, rows[2], sizeof *rows), memcpy(corners + 6, rows[0], sizeof *rows);
  unit_normal(corners, rows[1]);
}

static void rotate(double *t, double rows[3][3]) {
  for (double *x = t; x < t + 9; x += 3) {
    const double given[3] = {x[0], x[1], x[2]};
    for (int i = 0; i < 3; i++) x[i] = dot(given, (double[]){rows[0][i], rows[1][i], rows[2][i]});
  }
}

/* From axis a towards axis b. */
static void turn_by(double *t, int a, int b, double angle) {
  double rows[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  rows[a][a] = rows[b][b] = cos(angle);
  rows[a][b] = angle == PI ? 0 : sin(angle), rows[b][a] = -rows[a][b];
  rotate(t, rows);
}

static void scale_and_shift(double *t, double factor, double x, double y, double z) {
  for (int i = 0; i < 9; i++) t[i] = factor * t[i] + (double[]){x, y, z}[i % 3];
}

/* In the plane z = 0, with an edge from the origin to (1, 0, 0). One in three is thin. */
static void random_triangle(double *t, double aspect_ratio) {
  bool is_thin = aspect_ratio > 3 && !random_below(3);
  double width = is_thin ? 3 / aspect_ratio * decades(0, log10(aspect_ratio / 9)) : uniform(0.4, 1);
  double x = is_thin && random_below(2) ? 1 + width * uniform(-1, 1) : uniform(0.1, 0.9);
  memcpy(t, (double[]){0, 0, 0, 1, 0, 0, x, width, 0}, 9 * sizeof *t);
}

static void random_spot(const double *t, double *spot) {
  double u = uniform(0.05, 0.9);
  place(t, u, uniform(0.03, 0.97) * (1 - u), 0, spot);
}

/* Turns it at random about its centroid, which then goes to the origin. */
static void tumble(double *t) {
  double centre[3], rows[3][3];
  place(t, 1.0 / 3, 1.0 / 3, 0, centre);
  scale_and_shift(t, 1, -centre[0], -centre[1], -centre[2]);
  random_rotation(rows), rotate(t, rows);
}

static void touching(placing where, double size, double *t) {
  bool is_flat = where == FLAT_EDGE || where == FLAT_VERTEX;
  bool is_folded = where == FOLDED_EDGE || where == FOLDED_VERTEX;
  if (where >= VERTEX && where <= FOLDED_VERTEX)
    scale_and_shift(t, size, 0, 0, 0), turn_by(t, 0, 1, uniform(0.02, 1.5));
  turn_by(t, 1, 2, is_flat ? PI : is_folded ? decades(-3, -0.5) : uniform(0.5, 5.8));
  if (where == HANGING) scale_and_shift(t, 0.6 * size, random_below(2) * uniform(0.1, 0.7), 0, 0);
  if (where == CRACK) scale_and_shift(t, size, 0, -decades(-12, -1), 0);
}

static void in_plane(placing where, const double *first, double size, double *t) {
  double spot[3];
  random_spot(first, spot);
  if (where == SAME || where == INSIDE || where == CHILD) memcpy(t, first, 9 * sizeof *t);
  if (where == INSIDE) place(first, 0.5, 0, 0, t + 3), memcpy(t + 6, spot, sizeof spot);
  if (where == CHILD) place(first, 0.5, 0.5, 0, t + 6);
  if (where == OVERLAPPING || where == BESIDE) turn_by(t, 0, 1, uniform(0, 2 * PI));
  if (where == OVERLAPPING) scale_and_shift(t, size, spot[0], spot[1], 0);
  if (where == BESIDE)
    scale_and_shift(t, size, uniform(-0.5, 1),
                    -size * (fmax(0, fmax(t[4], t[7])) + decades(-2, 0.3)), 0);
}

static void in_space(placing where, const double *first, double size, double *t) {
  double spot[3], rows[3][3], reach = where == FAR ? decades(0.9, 4) : decades(0, 0.9);
  random_spot(first, spot);
  if (where == FACING) {
    double gap = decades(-7, -0.5);
    if (random_below(3)) scale_and_shift(t, size, uniform(-0.3, 0.3), 0, 0);
    else memcpy(t, first, 9 * sizeof *t);
    for (int i = 0, tilts = random_below(2); i < 3; i++)
      t[3 * i + 2] = gap * (tilts ? uniform(0.5, 2) : 1);
    return;
  }
  if (where == STANDING) turn_by(t, 1, 2, uniform(0.3, 2.8)), turn_by(t, 0, 1, uniform(0, 2 * PI));
  else tumble(t);
  scale_and_shift(t, size, spot[0], spot[1], 0);
  if (where == NEAR) scale_and_shift(t, 1, 0, 0, decades(-6, 0) - fmin(t[2], fmin(t[5], t[8])));
  random_rotation(rows);
  if (where >= MIDDLE)
    scale_and_shift(t, 1, reach * rows[0][0], reach * rows[0][1], reach * rows[0][2]);
}

static void shuffle_vertices(double *t) {
  for (int i = 2; i > 0; i--)
    for (int j = random_below(i + 1), axis = 0; axis < 3; axis++) {
      double kept = t[3 * i + axis];
      t[3 * i + axis] = t[3 * j + axis], t[3 * j + axis] = kept;
    }
}

static double complex random_wavenumber(placing where, double most) {
  double size = random_below(4) ? uniform(0.1, fmin(2, most)) : uniform(0, most);
  switch (random_below(8)) {
    case 0: return decades(-8, -1);
    case 1: return -size;
    case 2: return size * cexp(I * uniform(-0.5, PI / 2) / (where == FAR ? 1000 : 1));
    case 3: case 4: return size;
    default: return 0;
  }
}

pair random_pair(placing where, extremes most) {
  pair p = {.options.struct_size = sizeof p.options, .k = random_wavenumber(where, most.phase)};
  int side = random_below(2);
  double *first = p.vertices[side], *other = p.vertices[1 - side];
  double size = random_below(3) ? uniform(0.4, 1.2) : decades(-log10(most.size_ratio), 0);
  random_triangle(first, most.aspect_ratio),
      random_triangle(other, most.aspect_ratio * fmin(size, 1));
  if ((where >= EDGE && where <= HANGING) || where == CRACK) touching(where, size, other);
  else if (where <= OVERLAPPING || where == BESIDE) in_plane(where, first, size, other);
  else in_space(where, first, size, other);
  for (side = TEST; side <= TRIAL; side++) {
    shuffle_vertices(p.vertices[side]);
    p.orders[side] = random_below(1 + (random_below(3) ? most.order > 0 : most.order));
  }
  return random_below(5) ? moved(p, random_below(2), decades(-3, 3), NULL) : p;
}

pair moved(pair p, double shift, double unit, double rotation[3][3]) {
  double rows[3][3], x = uniform(-shift, shift), y = uniform(-shift, shift);
  random_rotation(rows);
  for (int side = TEST; side <= TRIAL; side++) {
    rotate(p.vertices[side], rows);
    scale_and_shift(p.vertices[side], unit, x * unit, y * unit, 0);
  }
  if (rotation) memcpy(rotation, rows, sizeof rows);
  p.k /= unit;
  return p;
}

static bool is_wanted(int wanted, int channel) {
  return wanted >> (channel < PAIR_GRADIENT ? channel : PAIR_GRADIENT) & 1;
}

int32_t integrate_pair(const pair *p, int wanted, results *found) {
  int rows = ripe_shape_count(p->orders[TEST]), len = rows * ripe_shape_count(p->orders[TRIAL]);
  double *all = malloc(2 * CHANNELS * len * sizeof *all), *out[5];
  if (!all) abort();
  for (int i = 0; i < 5; i++) out[i] = is_wanted(wanted, i) ? all + 2 * len * i : NULL;
#define TRIANGLES p->vertices[TEST], p->orders[TEST], p->vertices[TRIAL], p->orders[TRIAL]
#define OUTPUTS &p->options, out[0], out[1], out[2], out[3], out[4]
  int32_t status = p->k ? ripe_helmholtz_galerkin(TRIANGLES, creal(p->k), cimag(p->k), OUTPUTS)
                        : ripe_laplace_galerkin(TRIANGLES, OUTPUTS);
  for (int c = 0; c < CHANNELS && status == RIPE_OK; c++)
    for (int n = 0; n < len && is_wanted(wanted, c); n++) {
      int index = c < PAIR_GRADIENT ? n : 3 * n + c - PAIR_GRADIENT;
      const double *from = out[c < PAIR_GRADIENT ? c : PAIR_GRADIENT];
      found->at[c][n / rows][n % rows] =
          p->k ? CMPLX(from[2 * index], from[2 * index + 1]) : from[index];
    }
  free(all);
  return status;
}

results *results_of(pair p, double tolerance) {
  results *found = NEW(results, 1);
  p.options.tolerance = tolerance;
  CHECK_EQUAL(integrate_pair(&p, 31, found), RIPE_OK);
  return found;
}

static double altitude(const double *t) {
  double normal[3], longest = fmax(distance_between(t, t + 3), distance_between(t, t + 6));
  return 2 * unit_normal(t, normal) / fmax(longest, distance_between(t + 3, t + 6));
}

void allowances(const pair *p, const results *good, double tolerance, double allowed[CHANNELS]) {
  double slp = 0, gradient = 0, diameter = 0, largest = 0, k = cabs(p->k);
  for (int j = 0; j < ripe_shape_count(p->orders[TRIAL]); j++)
    for (int i = 0; i < ripe_shape_count(p->orders[TEST]); i++) {
      double size = 0;
      for (int c = PAIR_GRADIENT; c < CHANNELS; c++) size = hypot(size, cabs(good->at[c][j][i]));
      slp = fmax(slp, cabs(good->at[PAIR_SLP][j][i])), gradient = fmax(gradient, size);
    }
  for (int i = 0; i < 9; i++) {
    const double *test = p->vertices[TEST], *trial = p->vertices[TRIAL];
    diameter = fmax(diameter, distance_between(test + i / 3 * 3, trial + i % 3 * 3));
    largest = fmax(largest, fmax(fabs(test[i]), fabs(trial[i])));
  }
  double test = altitude(p->vertices[TEST]), trial = altitude(p->vertices[TRIAL]);
  /* The steepest shape function of an order is at least this steep. */
  double curls = p->orders[TEST] / test * (p->orders[TRIAL] / trial);
  double part = tolerance + 16 * DBL_EPSILON * largest * (1 / fmin(test, trial) + k);
  for (int c = 0; c < CHANNELS; c++) allowed[c] = part * fmax(gradient, slp / diameter);
  allowed[PAIR_SLP] = part * slp, allowed[PAIR_HSP] = part * slp * (curls + k * k);
}

double excess(const pair *p, const results *found, const results *good, int wanted,
              const double allowed[CHANNELS]) {
  double worst = 0;
  for (int c = 0; c < CHANNELS; c++)
    for (int j = 0; j < ripe_shape_count(p->orders[TRIAL]) && is_wanted(wanted, c); j++)
      for (int i = 0; i < ripe_shape_count(p->orders[TEST]); i++) {
        double error = cabs(found->at[c][j][i] - good->at[c][j][i]);
        worst = isnan(error) ? INFINITY : fmax(worst, error / (allowed[c] + 1e-300));
      }
  return worst;
}

void lagrange(int order, double u, double v, double *values) {
  double nodes[MAX_SHAPES][2];
  ripe_shape_nodes(order, RIPE_BASIS_LAGRANGE, *nodes);
  for (int shape = 0; shape < ripe_shape_count(order); shape++) {
    const double *node = nodes[shape], at[3] = {1 - u - v, u, v};
    const double own[3] = {1 - node[0] - node[1], node[0], node[1]};
    values[shape] = 1;
    for (int i = 0; i < 3; i++)
      for (int m = 0; m < lround(order * own[i]); m++)
        values[shape] *= (order * at[i] - m) / (m + 1);
  }
}
