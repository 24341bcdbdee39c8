/*
 * The timing loops of bench.py, in C so that nothing but the call under test is measured.
 * Each returns the seconds that one pass over the points took.
 */
#define _POSIX_C_SOURCE 200809L

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>
#include <stddef.h>
#include <time.h>

#include "ripe.h"

#define FOUR_PI 12.566370614359172

/* Processor time, so that other processes disturb it less. */
static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
  return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

/*
 * `batch` points per call; each call overwrites the same outputs. Negative on a refusal. More than
 * three nodes are a curved element, with a shape function for each.
 */
double time_ripe(const double *nodes, int count, int order, const double *k, int n,
                 const double *points, const double *normals, const ripe_options *options,
                 int batch, double **out) {
#define REST batch, points + 3 * i, normals + 3 * i, options, out[0], out[1], out[2], out[3]
  int status = 0;
  double start = now();
  for (int i = 0; i + batch <= n; i += batch)
    if (count == 3)
      status |= k ? ripe_helmholtz_all(nodes, order, k[0], k[1], REST)
                  : ripe_laplace_all(nodes, order, REST);
    else
      status |= k ? ripe_helmholtz_curved(nodes, count, count, k[0], k[1], REST)
                  : ripe_laplace_curved(nodes, count, count, REST);
  return status ? -1 : now() - start;
}

typedef void capytaine_panel(const double *point, const double *nodes, const double *centre,
                             const double *normal, const double *area, const double *radius,
                             const int *is_triangle, double *slp, double *gradient);

/* panel: nodes(4, 3), centre, normal, area, radius. out: (4, n), the potential and its gradient. */
double time_capytaine(capytaine_panel *routine, const double *panel, int n, const double *points,
                      double *out) {
  const int is_triangle = 1;
  double start = now();
  for (int i = 0; i < n; i++)
    routine(points + 3 * i, panel, panel + 12, panel + 15, panel + 18, panel + 19, &is_triangle,
            out + 4 * i, out + 4 * i + 1);
  return now() - start;
}

/*
 * What solvers do today, on the triangle (0,0,0), (1,0,0), (0,1,0): one fixed rule, whose weights
 * hold the shape function. rule: (3, nodes). out: the four complex potentials of each point.
 */
double time_rule(int nodes, const double *rule, double k, int n, const double *points,
                 const double *normals, double *out) {
  double start = now();
  for (int i = 0; i < n; i++) {
    const double *p = points + 3 * i, *m = normals + 3 * i;
    double sum[8] = {0};
    for (int j = 0; j < nodes; j++) {
      double x = p[0] - rule[3 * j], y = p[1] - rule[3 * j + 1], z = p[2];
      double r = sqrt(x * x + y * y + z * z), s = 1 / r, lever = m[0] * x + m[1] * y + m[2] * z;
      double weight = rule[3 * j + 2] * s / FOUR_PI;
      double g[2] = {k ? weight * cos(k * r) : weight, k ? weight * sin(k * r) : 0};
      double slope[2] = {-s * (s * g[0] + k * g[1]), s * (k * g[0] - s * g[1])};
      for (int part = 0; part < (k ? 2 : 1); part++) {
        double curve = -s * s * (k * k * g[part] + 3 * slope[part]);
        sum[part] += g[part];
        sum[2 + part] -= z * slope[part];
        sum[4 + part] += lever * slope[part];
        sum[6 + part] -= m[2] * slope[part] + z * lever * curve;
      }
    }
    for (int j = 0; j < 8; j++) out[8 * i + j] = sum[j];
  }
  return now() - start;
}

enum { INTERVALS = 1000 };

struct nested {
  const double *point;
  int power;
  double x;
  gsl_integration_workspace *inner;
};

static double adaptive(double (*f)(double, void *), struct nested *state, double end,
                       gsl_integration_workspace *work) {
  gsl_function function = {f, state};
  double value, error;
  gsl_integration_qags(&function, 0, end, 0, 1e-12, INTERVALS, work, &value, &error);
  return value;
}

static double over_y(double y, void *data) {
  struct nested *state = data;
  double dx = state->x - state->point[0], dy = y - state->point[1], h = state->point[2];
  return 1 / sqrt(dx * dx + dy * dy + h * h);
}

static double over_x(double x, void *data) {
  struct nested *state = data;
  state->x = x;
  return pow(x, state->power) * adaptive(over_y, state, 1 - x, state->inner);
}

/* The Laplace slp of x^power alone, on the same triangle, by nested Gauss-Kronrod to 1e-12. */
double time_gsl(int power, int n, const double *points, double *out) {
  gsl_integration_workspace *outer = gsl_integration_workspace_alloc(INTERVALS);
  struct nested state = {NULL, power, 0, gsl_integration_workspace_alloc(INTERVALS)};
  gsl_set_error_handler_off();
  double start = now();
  for (int i = 0; i < n; i++) {
    state.point = points + 3 * i;
    out[i] = adaptive(over_x, &state, 1, outer) / FOUR_PI;
  }
  double seconds = now() - start;
  gsl_integration_workspace_free(outer);
  gsl_integration_workspace_free(state.inner);
  return seconds;
}
