/*
 * A plane wave scatters from a conducting sphere of radius 1. With RWG functions, the electric and
 * the magnetic field equation each converge to Mie's series for the radar cross section.
 * With any argument, it prints the errors.
 */
#include "mesh.h"

static const double K = 1;

/* For the wave x exp(ikz), over pi. */
static double mie_backscatter(void) {
  double complex sum = 0, below = cexp(I * K), own = -I * below;
  /* These are K h_n(K), from n = -1 and 0. Their real parts are those of j_n, to rounding. */
  for (int n = 1; n < 12; n++) {
    double complex above = (2 * n - 1) / K * own - below;
    below = own, own = above;
    double complex slope = below - n / K * own;
    sum += (n % 2 ? -1 : 1) * (2 * n + 1) * (creal(slope) / slope - creal(own) / own);
  }
  return pow(cabs(sum) / K, 2);
}

/* Overwrites the last column of a row-major matrix with the solution. */
static void solve(double complex *a, int n) {
  for (int k = 0; k < n; k++) {
    double complex *own = a + k * (n + 1), *best = own, *end = a + n * (n + 1);
    for (double complex *row = own; row < end; row += n + 1)
      if (cabs(row[k]) > cabs(best[k])) best = row;
    double complex scale = 1 / best[k];
    for (int j = k; j <= n; j++) {
      double complex kept = best[j];
      best[j] = own[j], own[j] = kept * scale;
    }
    for (double complex *row = a; row < end; row += n + 1)
      for (int j = n; j >= k && row != own; j--) row[j] -= row[k] * own[j];
  }
}

typedef struct {
  call mesh;
  int n_edges;
  /* For the edge opposite each vertex of each element: its unknown, and its function's sign. */
  int *edges, *signs;
} surface;

static surface sphere(int cells) {
  surface s = {round_mesh(cells), 0, NEW(int, 36 * cells * cells), NEW(int, 36 * cells * cells)};
  const int32_t *e = s.mesh.elements;
  for (double *x = s.mesh.vertices; x < s.mesh.vertices + 3 * s.mesh.n_vertices; x += 3) {
    double radius = sqrt(dot(x, x));
    for (int i = 0; i < 3; i++) x[i] /= radius;
  }
#define END(n, step) e[(n) / 3 * 3 + ((n) + step) % 3]
  for (int n = 0; n < 3 * s.mesh.n_elements; n++) {
    int twin = 0;
    while (twin < n && (END(twin, 1) != END(n, 2) || END(twin, 2) != END(n, 1))) twin++;
    s.edges[n] = twin < n ? s.edges[twin] : s.n_edges++, s.signs[n] = twin < n ? -1 : 1;
  }
  return s;
}

/* The integral of function n's f . x exp(ikz), or of f . (n x y) exp(ikz). Edge midpoints suffice.
 */
static double complex moment(const surface *s, int n, bool is_magnetic) {
  double t[9], normal[3], edge[3], at[3];
  double complex sum = 0;
  element_vertices(&s->mesh, n / 3, t), unit_normal(t, normal);
  const double *tip = t + n % 3 * 3, across[3] = {-normal[2], 0, normal[0]};
  for (int i = 0; i < 3; i++) edge[i] = t[(n + 1) % 3 * 3 + i] - t[(n + 2) % 3 * 3 + i];
  for (int node = 0; node < 3; node++) {
    place(t, node ? 0.5 : 0, node == 1 ? 0 : 0.5, 0, at);
    const double f[3] = {at[0] - tip[0], at[1] - tip[1], at[2] - tip[2]};
    sum += (is_magnetic ? dot(f, across) : f[0]) * cexp(I * K * at[2]);
  }
  return s->signs[n] * sqrt(dot(edge, edge)) / 6 * sum;
}

/* The error of each equation's cross section. The current is in units of the impedance. */
static void find_errors(surface s, double errors[2]) {
  int n = s.n_edges, elements = s.mesh.n_elements;
  double complex *systems[2] = {NEW(double complex, n * (n + 1)), NEW(double complex, n * (n + 1))};
  ripe_options inside = DEFAULT_OPTIONS;
  inside.side = RIPE_SIDE_BACK, inside.tolerance = 1e-6;
  for (int pair = 0; pair < elements * elements; pair++) {
    double test[9], trial[9];
    double complex vector[9], scalar[9], magnetic[9];
    int e = pair / elements, f = pair % elements;
    element_vertices(&s.mesh, e, test), element_vertices(&s.mesh, f, trial);
    CHECK_EQUAL(ripe_helmholtz_rwg(test, trial, K, 0, &inside, (double *)vector, (double *)scalar,
                                   NULL, (double *)magnetic),
                RIPE_OK);
    for (int m = 0; m < 9; m++) {
      int i = 3 * e + m % 3, j = 3 * f + m / 3, at = s.edges[i] * (n + 1) + s.edges[j];
      systems[0][at] += s.signs[i] * s.signs[j] * I * K * (vector[m] - scalar[m] / (K * K));
      systems[1][at] += s.signs[i] * s.signs[j] * magnetic[m];
    }
  }
  /* The scattered field cancels the incident one: E on the surface, and H just inside it. */
  for (int equation = 0; equation < 2; equation++) {
    double complex *system = systems[equation], echo = 0;
    for (int i = 0; i < 3 * elements; i++)
      system[s.edges[i] * (n + 1) + n] -= moment(&s, i, equation);
    solve(system, n);
    for (int i = 0; i < 3 * elements; i++)
      echo += system[s.edges[i] * (n + 1) + n] * moment(&s, i, false);
    errors[equation] = fabs(pow(K * cabs(echo) / (2 * PI), 2) / mie_backscatter() - 1);
  }
}

int main(int argc, char **argv) {
  double coarse[2], fine[2];
  CHECK_NEAR(mie_backscatter(), 3.6376, 1e-4); /* The first peak, as tables have it. */
  find_errors(sphere(3), coarse), find_errors(sphere(6), fine);
  for (int i = 0; i < 2; i++) {
    describe("equation %d", i);
    if (argc > 1)
      printf("%s: %s %.1e, %.1e\n", *argv, i ? "magnetic" : "electric", coarse[i], fine[i]);
    /* Flat facets converge with the square of their size. */
    CHECK(fine[i] < coarse[i] / 3 && fine[i] < 0.02);
  }
  return finish();
}
