/* What the manual says of points on edges and corners: the free term, and the unit of length. */
#include "specimen.h"

static const int32_t FACES[12] = {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2};

static call tetrahedron(function f, double size) {
  call c = {.function = f, .n_vertices = 4, .n_elements = 4, .order = 1, .n_points = 1,
            .vertices = NEW(double, 12), .elements = COPY(FACES, 12), .options = DEFAULT_OPTIONS};
  for (int i = 1; i < 4; i++) c.vertices[4 * i - 1] = size;
  return c;
}

/* The recipe of porting.md: column j is the gradient of slp[n_j] - dlp[x_j]. */
static void free_term_is(double size, const double *place, const double expected[3][3]) {
  describe("size %g, at %g %g %g", size, place[0], place[1], place[2]);
  call c = tetrahedron(FIELD, size);
  c.points = (double[]){size * place[0], size * place[1], size * place[2]};
  for (int j = 0; j < 3; j++) {
    double source[12], dipole[12], vertices[9], normal[3];
    for (int i = 0; i < 12; i++) {
      element_vertices(&c, i / 3, vertices);
      unit_normal(vertices, normal);
      source[i] = normal[j];
      dipole[i] = c.points[j] - c.vertices[3 * FACES[i] + j];
    }
    c.densities[0] = source;
    c.densities[1] = dipole;
    call found = EVALUATED(c);
    for (int i = 0; i < 3; i++) CHECK_NEAR(found.out[1][i], expected[i][j], TOLERANCE);
  }
}

/* Entries of hsp scale as 1 / length. Returns how far they fail to, from metres to millimetres. */
static double change_with_unit(int basis) {
  call rows[2];
  for (int unit = 0; unit < 2; unit++) {
    call c = tetrahedron(COLLOCATION, unit ? 1000 : 1);
    c.options.basis = basis;
    if (basis == RIPE_BASIS_LAGRANGE) c = with_continuous_map(c);
    c = EVALUATED(c);
    c.function = ASSEMBLE;
    c.points = c.out[0];
    c.normals = c.out[1];
    c.n_points = c.n_columns = c.leading_dimension = unknown_count(&c);
    rows[unit] = EVALUATED(c);
  }
  double change = 0;
  for (size_t i = 0; i < output_length(rows, HSP); i++)
    change = fmax(change, fabs(rows[0].out[HSP][i] - 1000 * rows[1].out[HSP][i]));
  return change;
}

int main(void) {
  /* 3 / (4 pi) times the integral of r r^T over the directions that lead inside. */
  const double a = 1 / (4 * PI), b = 1 / (2 * PI);
  const double corner[3][3] = {{0.125, a, a}, {a, 0.125, a}, {a, a, 0.125}};
  const double edge[3][3] = {{0.25, 0, 0}, {0, 0.25, b}, {0, b, 0.25}};
  const double face[3][3] = {{0.5, 0, 0}, {0, 0.5, 0}, {0, 0, 0.5}};
  for (double size = 1e-3; size < 1e4; size *= 1e3) {
    free_term_is(size, (double[]){0, 0, 0}, corner);
    free_term_is(size, (double[]){0.4, 0, 0}, edge);
    free_term_is(size, (double[]){0.25, 0.25, 0.5}, face);
  }
  describe("metres and millimetres");
  CHECK(change_with_unit(RIPE_BASIS_LAGRANGE) > 0.1);
  CHECK_NEAR(change_with_unit(RIPE_BASIS_SHIFTED), 0, TOLERANCE);
  return finish();
}
