/*
 * Green's identity in Galerkin's form, for a linear field u with normal derivative q on a closed
 * mesh: slp q - dlp u = mass u / 2, tested by constants, and adlp q - hsp u = mass q / 2, tested by
 * continuous linear functions. `galerkin_green FILE.stl` uses that mesh, and prints the errors.
 */
#include "mesh.h"

static const double DIRECTION[3] = {2.0 / 7, -3.0 / 7, 6.0 / 7};

typedef struct {
  int64_t handle;
  int size;
  /* The coefficients of q, or of u. */
  double *field;
} space;

/* Adds `factor` times a matrix times the trial space's field. Matrix 4 is the mass matrix. */
static void add_product(space test, int which, space trial, double factor, double *sum) {
  double *matrix = NEW(double, test.size * trial.size), *out[5] = {0};
  out[which] = matrix;
#define BLOCK test.handle, trial.handle, test.size, NULL, trial.size, NULL, NULL
  CHECK_EQUAL(which == 4 ? ripe_mesh_mass(BLOCK, matrix, RIPE_COLUMN_MAJOR, test.size, NULL)
                         : ripe_laplace_mesh_galerkin(BLOCK, out[0], out[1], out[2], out[3],
                                                      RIPE_COLUMN_MAJOR, test.size, NULL),
              RIPE_OK);
  for (int n = 0; n < test.size * trial.size; n++)
    sum[n % test.size] += factor * matrix[n] * trial.field[n / test.size];
}

/* The largest error of each identity. Each row is divided by the integral of its test function. */
static void find_errors(call mesh, double errors[2]) {
  mesh.options = DEFAULT_OPTIONS, mesh.function = COLLOCATION;
  space spaces[2];
  for (int order = 0; order < 2; order++) {
    mesh.order = order;
    call own = EVALUATED(with_continuous_map(mesh));
    spaces[order] = (space){created(own), own.n_unknowns, NEW(double, own.n_unknowns)};
    for (int i = 0; i < own.n_unknowns; i++)
      spaces[order].field[i] = 0.4 * order + dot(DIRECTION, own.out[1 - order] + 3 * i);
  }
  for (int order = 0; order < 2; order++) {
    space test = spaces[order], ones = {test.handle, test.size, NEW(double, test.size)};
    double *residual = NEW(double, test.size), *weights = NEW(double, test.size);
    for (int i = 0; i < test.size; i++) ones.field[i] = 1;
    add_product(test, 4, ones, 1, weights);
    add_product(test, 2 * order, spaces[0], 1, residual);
    add_product(test, 2 * order + 1, spaces[1], -1, residual);
    add_product(test, 4, spaces[1 - order], -0.5, residual);
    errors[order] = 0;
    for (int i = 0; i < test.size; i++)
      errors[order] =
          isnan(residual[i]) ? INFINITY : fmax(errors[order], fabs(residual[i]) / weights[i]);
  }
  for (int order = 0; order < 2; order++) ripe_mesh_free(&spaces[order].handle);
}

static void holds_on(call mesh, const char *name, bool prints) {
  double errors[2];
  describe("%s", name);
  find_errors(mesh, errors);
  if (prints) printf("Green's identity: %.1e; its normal derivative: %.1e\n", errors[0], errors[1]);
  CHECK_NEAR(errors[0], 0, 1e-10);
  CHECK_NEAR(errors[1], 0, 1e-10);
  release();
}

int main(int argc, char **argv) {
  if (argc > 1) return holds_on(read_stl(argv[1]), argv[1], true), finish();
  holds_on(round_mesh(workload(3, 1)), "a round mesh", false);
  if (is_slowed()) return finish();
  call box = box_mesh((double[]){0, 0.001, 0.4, 1}, 4);
  turn(box.vertices, box.n_vertices);
  holds_on(box, "a box with slivers", false);
  holds_on(with_caps(torus_mesh(10, 5, 2), 7, 1e-3), "a torus with caps", false);
  return finish();
}
