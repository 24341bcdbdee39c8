/*
 * Bad input to the Galerkin calls gets its status and writes nothing, and wild input gets that or
 * finite numbers. `galerkin_bad_input FIRST COUNT` runs other seeds of the wild calls.
 */
#include "mesh.h"
#include "pair.h"

enum { LEN = 2 * 3 * 144 * 2 };
static double out[5][LEN];

static void clear(void) {
  for (int n = 0; n < 5 * LEN; n++) out[n / LEN][n % LEN] = -7;
}

static int written(void) {
  int bits = 0;
  for (int n = 0; n < 5 * LEN; n++) bits |= (out[n / LEN][n % LEN] != -7) << n / LEN;
  return bits;
}

typedef struct {
  double test[9], trial[9], k_re, k_im, *vertices[2], *out[5];
  int32_t orders[2];
  ripe_options options;
} pair_call;

#define FOUR c.out[0], c.out[1], c.out[2], c.out[3]
#define PAIR c.vertices[TEST], c.orders[TEST], c.vertices[TRIAL], c.orders[TRIAL]

/* `kinds` has a bit for each of Laplace, Helmholtz and RWG that must give the status. */
#define PAIR_GIVES(spoiling, kinds, status, outputs)             \
  for (int kind = 0; kind < 3; kind++) {                         \
    pair_call c = {{0, 0, 0, 1, 0, 0, 0, 1, 0},                  \
                   {0, 0, 0, 1, 0, 0, 0, 0, 1},                  \
                   1,                                            \
                   0,                                            \
                   {c.test, c.trial},                            \
                   {out[0], out[1], out[2], out[3], out[4]},     \
                   {1, 2},                                       \
                   DEFAULT_OPTIONS};                             \
    if (!((kinds) >> kind & 1)) continue;                        \
    describe("%s, call %d", #spoiling, kind), clear(), spoiling; \
    CHECK_EQUAL(run_pair(c, kind), status);                      \
    CHECK_EQUAL(written(), outputs);                             \
  }
#define PAIR_REFUSED(spoiling, kinds, error) PAIR_GIVES(spoiling, kinds, RIPE_ERROR_##error, 0)

static int32_t run_pair(pair_call c, int kind) {
  if (kind == 0) return ripe_laplace_galerkin(PAIR, &c.options, FOUR, c.out[4]);
  if (kind == 1) return ripe_helmholtz_galerkin(PAIR, c.k_re, c.k_im, &c.options, FOUR, c.out[4]);
  return ripe_helmholtz_rwg(c.vertices[TEST], c.vertices[TRIAL], c.k_re, c.k_im, &c.options, FOUR);
}

static void scale(double *t, double factor, double shift) {
  for (int i = 0; i < 9; i++) t[i] = t[i] * factor + (i % 3 == 2 ? shift : 0);
}

static void bad_pairs(int side) {
  PAIR_REFUSED(c.vertices[side] = NULL, 7, NULL_POINTER);
  PAIR_REFUSED(c.vertices[side] = (double *)((char *)c.test + 1), 7, MISALIGNED);
  PAIR_REFUSED(c.out[3 * side] = (double *)((char *)out + 4), 7, MISALIGNED);
  PAIR_REFUSED(c.orders[side] = -1, 3, BAD_ORDER);
  PAIR_REFUSED(c.orders[side] = RIPE_MAX_GALERKIN_ORDER + 1, 3, BAD_ORDER);
  PAIR_REFUSED(c.vertices[side][4] = side ? NAN : INFINITY, 7, NOT_FINITE);
  PAIR_REFUSED(*(side ? &c.k_re : &c.k_im) = NAN, 6, NOT_FINITE);
  PAIR_REFUSED(c.vertices[side][7 + side] = 0, 7, DEGENERATE);
  PAIR_REFUSED(c.vertices[side][7 + side] = 1e-12, 7, TOO_THIN);
  PAIR_REFUSED(scale(c.vertices[side], 1e151, 0), 7, OUT_OF_RANGE);
  PAIR_REFUSED(scale(c.vertices[side], 1e-60, 0), 7, TOO_FAR);
  PAIR_REFUSED(scale(c.vertices[side], 100, 0), 6, WAVENUMBER_TOO_LARGE);
  PAIR_REFUSED(scale(c.vertices[side], 1, 2e12), 6, TOO_FAR);
  PAIR_REFUSED((scale(c.vertices[side], 1, 700), c.k_im = -1), 6, OVERFLOW);
  PAIR_REFUSED((scale(c.test, 1e110, 0), scale(c.trial, 1e110, 0), c.k_re = 0), 7, OVERFLOW);
  PAIR_REFUSED(c.options.tolerance = -1, 7, BAD_OPTION);
  PAIR_REFUSED(c.options.side = 2, 7, BAD_OPTION);
  PAIR_REFUSED(c.options.struct_size = 3, 7, OPTIONS_SIZE);
  PAIR_REFUSED(c.options.skip_outputs = 32, 7, BAD_OPTION);
  PAIR_REFUSED(c.options.skip_outputs = 16, 4, BAD_OPTION);
  PAIR_GIVES(c.options.skip_outputs = 16 + 2, 3, RIPE_OK, 13);
  PAIR_GIVES(c.options.skip_outputs = 31, 3, RIPE_OK, 0);
  PAIR_GIVES(c.out[side] = NULL, 4, RIPE_OK, 15 - (1 << side));
}

enum { BLOCK = 1, MASS_BLOCK = 2, LISTED = 4 };

typedef struct {
  call meshes[2];
  int32_t counts[2], lines[2][2], pairs[2][2], n_pairs, layout, stride, culprit[2];
  double k, *out[5];
  ripe_options options;
} mesh_call;

static int32_t run_meshes(mesh_call c, int kind, int32_t *culprit) {
  int64_t test = c.meshes[TEST].n_elements ? created(c.meshes[TEST]) : 0;
  int64_t trial = c.meshes[TRIAL].n_elements ? created(c.meshes[TRIAL]) : 0;
#define LINES c.counts[TEST], c.lines[TEST], c.counts[TRIAL], c.lines[TRIAL], &c.options
  int32_t status =
      kind == BLOCK ? ripe_helmholtz_mesh_galerkin(test, trial, c.k, 0, LINES, FOUR, c.layout,
                                                   c.stride, culprit)
      : kind == MASS_BLOCK
          ? ripe_mesh_mass(test, trial, LINES, c.out[0], c.layout, c.stride, culprit)
          : ripe_helmholtz_mesh_galerkin_pairs(test, trial, c.k, 0, c.n_pairs, *c.pairs, &c.options,
                                               FOUR, c.out[4], culprit);
  ripe_mesh_free(&test), ripe_mesh_free(&trial);
  return status;
}

#define MESHES_GIVE(spoiling, kinds, status, item, item_kind)                                    \
  for (int kind = BLOCK; kind <= LISTED; kind *= 2) {                                            \
    mesh_call c = {{round_mesh(1), round_mesh(1)}, {2, 2}, {{5, 3}, {5, 3}}, {{5, 5}, {3, 3}}, 2, \
                   .stride = 2, .k = 1, .out = {out[0], out[1], out[2], out[3], out[4]}};        \
    c.options = c.meshes[TEST].options = c.meshes[TRIAL].options = DEFAULT_OPTIONS;              \
    if (!((kinds) & kind)) continue;                                                             \
    describe("%s, side %d, call %d", #spoiling, side, kind), clear(), spoiling;                  \
    CHECK_EQUAL(run_meshes(c, kind, c.culprit), status);                                         \
    CHECK(!written() && c.culprit[0] == (item) && c.culprit[1] == (item_kind));                  \
  }
#define MESHES_REFUSED(spoiling, kinds, error) \
  MESHES_GIVE(spoiling, kinds, RIPE_ERROR_##error, -1, 0)

/* Element 3 becomes a parallelogram. */
static void add_quadrilateral(call *mesh) {
  int32_t *padded = NEW(int32_t, 4 * mesh->n_elements);
  double t[9], *nodes = NEW(double, 3 * mesh->n_vertices + 3);
  for (int n = 0; n < 4 * mesh->n_elements; n++)
    padded[n] = n % 4 < 3 ? mesh->elements[n - n / 4] : -1;
  memcpy(nodes, mesh->vertices, 3 * sizeof *nodes * mesh->n_vertices);
  element_vertices(mesh, 3, t), place(t, -1, 1, 0, nodes + 3 * mesh->n_vertices);
  padded[15] = mesh->n_vertices++;
  mesh->vertices = nodes, mesh->elements = padded, mesh->is_padded = true;
}

static void bad_meshes(int side) {
  const int line = side ? RIPE_CULPRIT_COLUMN : RIPE_CULPRIT_ROW, all = BLOCK | MASS_BLOCK | LISTED;
  const int element = side ? RIPE_CULPRIT_ELEMENT : RIPE_CULPRIT_TEST_ELEMENT;
  MESHES_REFUSED(c.meshes[side].n_elements = 0, all, NULL_POINTER);
  MESHES_REFUSED(c.meshes[side].order = RIPE_MAX_GALERKIN_ORDER + 1, all, BAD_ORDER);
  MESHES_REFUSED(c.meshes[side] = one_based(c.meshes[side]), all, BAD_OPTION);
  MESHES_REFUSED(c.options.basis = c.meshes[side].options.basis = 1, all, BAD_OPTION);
  MESHES_REFUSED(c.counts[side] = c.n_pairs = -1, all, NEGATIVE_COUNT);
  MESHES_REFUSED((c.layout = side, c.stride = 1), BLOCK | MASS_BLOCK, BAD_SIZE);
  MESHES_REFUSED(c.layout = 2, BLOCK | MASS_BLOCK, BAD_OPTION);
  MESHES_REFUSED(c.out[0] = NULL, MASS_BLOCK, NULL_POINTER);
  MESHES_REFUSED(c.k = NAN, BLOCK | LISTED, NOT_FINITE);
  MESHES_GIVE(c.lines[side][1] = 12, BLOCK | MASS_BLOCK, RIPE_ERROR_BAD_INDEX, 1, line);
  MESHES_GIVE(c.pairs[1][side] = -1, LISTED, RIPE_ERROR_BAD_INDEX, 1, RIPE_CULPRIT_PAIR);
  MESHES_GIVE(add_quadrilateral(c.meshes + side), all, RIPE_ERROR_BAD_POLYGON, 3, element);
  MESHES_GIVE((c.k = 20, scale(c.meshes[side].vertices + 3 * c.meshes[side].elements[15], 1, 10)),
              BLOCK | LISTED, RIPE_ERROR_WAVENUMBER_TOO_LARGE, 5, element);
  MESHES_GIVE(c.counts[side] = c.n_pairs = 0, all, RIPE_OK, -1, 0);
  MESHES_GIVE(c.options.skip_outputs = kind == LISTED ? 31 : 15, all, RIPE_OK, -1, 0);
  release();
}

/* Returns whether it was accepted. */
static bool wild_pair(int number) {
  seed(number);
  const extremes most = {PICK(3, 1e3, 2e11), PICK(3, 1e4, 1e20, 1e55), PICK(1, 1, 8),
                         random_below(20) ? 1 : 5};
  const placing place = random_below(PLACES);
  pair p = random_pair(place, most);
  p = moved(p, PICK(0, 0, decades(0, 16)), PICK(1, 1, decades(-152, 151)), NULL);
  double size = fabs(p.vertices[TEST][0] - p.vertices[TEST][3]) +
                fabs(p.vertices[TRIAL][1] - p.vertices[TRIAL][7]);
  if (place != SAME && !random_below(4))
    p.vertices[random_below(2)][random_below(9)] += size * decades(-18, -10);
  /* A wave that dies within the triangles takes seconds, unless they share an edge or are apart. */
  if ((place == SAME || place == FAR) && !random_below(8))
    p.k = decades(2, 9.2) / size * cexp(I * uniform(0.2, PI - 0.2));
  if (!random_below(20)) p.k *= decades(-320, 0);
  p.options.basis = random_below(2) ? RIPE_BASIS_LAGRANGE : random_below(RIPE_BASIS_DUBINER + 1);
  p.options.tolerance = PICK(1e-3, 1e-3, 1e-3, decades(-16, 0), DBL_MAX);
  p.options.on_surface_distance = PICK(0, 0, 0, size * decades(-30, 3), DBL_TRUE_MIN, DBL_MAX);
  p.options.side = (int)PICK(RIPE_SIDE_BACK, RIPE_SIDE_DIRECT, RIPE_SIDE_FRONT, RIPE_SIDE_OFF);
  results *found = NEW(results, 1);
  int32_t status = integrate_pair(&p, 1 + random_below(31), found);
  describe("wild pair %d, status %d", number, status);
  CHECK(status == RIPE_OK || status == RIPE_ERROR_DEGENERATE || status == RIPE_ERROR_TOO_THIN ||
        (status >= RIPE_ERROR_OUT_OF_RANGE && status <= RIPE_ERROR_OVERFLOW) ||
        !isfinite(cabs(p.k)));
  bool is_finite = true;
  for (int n = 0; n < CHANNELS * MAX_SHAPES * MAX_SHAPES; n++)
    is_finite &= isfinite(
        cabs(found->at[n % CHANNELS][n / CHANNELS / MAX_SHAPES][n / CHANNELS % MAX_SHAPES]));
  CHECK(is_finite);
  release();
  return status == RIPE_OK;
}

int main(int argc, char **argv) {
  int first = argc > 2 ? atoi(argv[1]) : 0, count = argc > 2 ? atoi(argv[2]) : workload(5000, 20);
  int accepted = 0;
  for (int side = TEST; side <= TRIAL; side++) bad_pairs(side), bad_meshes(side);
  for (int number = first; number < first + count; number++) accepted += wild_pair(number);
  describe("refusing is no way to pass");
  CHECK(accepted >= count / 2);
  return finish();
}
