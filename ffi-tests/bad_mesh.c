/* What only a mesh call can get wrong, with its culprit; and elements that count as zero. */
#include "specimen.h"

#define BLAMED(spoiling, status, kind, number)                              \
  do {                                                                      \
    CHECK_REFUSED(valid, spoiling, RIPE_ERROR_##status);                    \
    CHECK_EQUAL(valid.culprit[1], RIPE_CULPRIT_##kind);                     \
    CHECK_EQUAL(valid.culprit[0], RIPE_CULPRIT_##kind ? (number) + valid.options.index_base : -1); \
  } while (0)
#define REFUSED(spoiling, status) BLAMED(spoiling, status, NONE, 0)

/* The last element, so that a call which wrote as it checked would be caught. */
enum { VICTIM = 11, ORDER = 2, SHAPES = 6 };

/* Gives the victim nodes of its own. */
static void set_victim(call *c, double size, double height) {
  const double own[9] = {0, 0, 0, size, 0, 0, 0.5 * size, height * size, 0};
  double *nodes = NEW(double, 3 * c->n_vertices + 9);
  c->vertices = memcpy(nodes, c->vertices, 3 * sizeof(double) * c->n_vertices);
  memcpy(nodes + 3 * c->n_vertices, own, sizeof own);
  for (int i = 0; i < 3; i++) c->elements[3 * VICTIM + i] = c->n_vertices++ + c->options.index_base;
}

static void bad_elements(call valid) {
  int base = valid.options.index_base;
  const int32_t outside[] = {base - 1, base + valid.n_vertices, INT32_MIN, INT32_MAX};
  REFUSED(c.n_vertices = -1, NEGATIVE_COUNT);
  REFUSED(c.n_elements = -1, NEGATIVE_COUNT);
  REFUSED(c.vertices = NULL, NULL_POINTER);
  REFUSED(c.elements = NULL, NULL_POINTER);
  REFUSED(c.elements = (void *)((char *)c.elements + 1), MISALIGNED);
  REFUSED(c.order = RIPE_MAX_ORDER + 1, BAD_ORDER);
  for (int i = 0; i < COUNT(outside); i++)
    BLAMED(c.elements[3 * VICTIM + i % 3] = outside[i], BAD_INDEX, ELEMENT, VICTIM);
  BLAMED(c.elements[3 * VICTIM] = c.elements[3 * VICTIM + 1], DEGENERATE, ELEMENT, VICTIM);
  BLAMED(set_victim(&c, 1, 0), DEGENERATE, ELEMENT, VICTIM);
  BLAMED(set_victim(&c, 1, 1e-12), TOO_THIN, ELEMENT, VICTIM);
  BLAMED(set_victim(&c, 1, NAN), NOT_FINITE, ELEMENT, VICTIM);
  BLAMED(set_victim(&c, 1e151, 1), OUT_OF_RANGE, ELEMENT, VICTIM);
  BLAMED((set_victim(&c, 1, NAN), c.options.allow_degenerate = 1), NOT_FINITE, ELEMENT, VICTIM);
  if (valid.helmholtz) BLAMED(set_victim(&c, 200, 1), WAVENUMBER_TOO_LARGE, ELEMENT, VICTIM);
  if (valid.function == PAIRS) return;
  REFUSED(c.n_unknowns = -1, NEGATIVE_COUNT);
  REFUSED(c.map = NULL, NULL_POINTER);
  BLAMED(c.map[SHAPES * VICTIM] = c.is_on_handle ? -2 : base - 1, BAD_INDEX, ELEMENT, VICTIM);
  BLAMED(c.map[SHAPES * VICTIM + 5] = base + c.n_unknowns, BAD_INDEX, ELEMENT, VICTIM);
}

static void bad_points(call valid) {
  BLAMED(c.points[3 * 4 + 1] = NAN, NOT_FINITE, POINT, 4);
  BLAMED(c.points[0] = 1e151, OUT_OF_RANGE, POINT, 0);
  BLAMED(c.points[3 * 5] = 1e60, TOO_FAR, POINT, 5);
  if (valid.function != FIELD) BLAMED(c.normals[3 * 6] = INFINITY, NOT_FINITE, POINT, 6);
  if (valid.helmholtz) REFUSED(c.k_re = NAN, NOT_FINITE);
  REFUSED(c.options.tolerance = NAN, NOT_FINITE);
}

static void bad_blocks(call valid) {
  int base = valid.options.index_base;
  REFUSED(c.n_columns = -1, NEGATIVE_COUNT);
  REFUSED(c.leading_dimension = -1, NEGATIVE_COUNT);
  REFUSED(c.leading_dimension = c.n_points - 1, BAD_SIZE);
  BLAMED(c.columns[9] = base - 1, BAD_INDEX, COLUMN, 9);
  BLAMED(c.columns[0] = base + c.n_unknowns, BAD_INDEX, COLUMN, 0);
  BLAMED((c.columns = NULL, c.n_columns++), BAD_INDEX, COLUMN, valid.n_columns);
  if (valid.function != ASSEMBLE_SUM) return;
  REFUSED(c.weights = NULL, NULL_POINTER);
  REFUSED(c.out[0] = NULL, NULL_POINTER);
  for (int i = 0; i < 4 << valid.helmholtz; i++) REFUSED(c.weights[i] = NAN, NOT_FINITE);
  CHECK_REFUSED(valid, c.weights[3] = DBL_MAX, RIPE_ERROR_OVERFLOW);
}

static void shifted_nodes_cannot_be_shared(call valid) {
  valid.options.basis = RIPE_BASIS_SHIFTED;
  BLAMED(c.map[SHAPES] = c.map[0], BAD_OPTION, ELEMENT, 1);
}

static void a_skipped_sum_is_not_written(call c) {
  c.options.skip_outputs = 1;
  CHECK_EQUAL(run(&c), RIPE_OK);
  CHECK(is_untouched(&c, 0));
}

static void bad_pairs(call valid) {
  int base = valid.options.index_base, last = valid.n_pairs - 1;
  REFUSED(c.n_pairs = -1, NEGATIVE_COUNT);
  REFUSED(c.pairs = NULL, NULL_POINTER);
  BLAMED(c.pairs[0] = base - 1, BAD_INDEX, PAIR, 0);
  BLAMED(c.pairs[1] = base - 1, BAD_INDEX, PAIR, 0);
  BLAMED(c.pairs[2 * last] = base + c.n_points, BAD_INDEX, PAIR, last);
  BLAMED(c.pairs[2 * last + 1] = base + c.n_elements, BAD_INDEX, PAIR, last);
}

static void bad_densities(call valid) {
  int last = (valid.n_unknowns << valid.helmholtz) - 1;
  for (int layer = 0; layer < 2; layer++) {
    REFUSED(c.densities[layer][last] = NAN, NOT_FINITE);
    CHECK_REFUSED(valid, c.densities[layer][last] = DBL_MAX, RIPE_ERROR_OVERFLOW);
  }
}

static void culprit_may_be_null(void) {
  call c = specimen(COLLOCATION, false, 0, 0);
  for (int32_t nodes = 0; nodes <= c.n_vertices; nodes += c.n_vertices)
    CHECK_EQUAL(ripe_collocation(nodes, c.vertices, c.n_elements, c.elements, 0, 0, NULL, NULL,
                                 NULL, NULL, NULL),
                nodes ? RIPE_OK : RIPE_ERROR_BAD_INDEX);
}

/* The results are those of the mesh without the victim. */
static void degenerate_element_counts_as_zero(call c, double height) {
  call without = c = with_own_arrays(c);
  without.n_elements--;
  if (c.function == PAIRS) without.n_pairs--;
  set_victim(&c, 1, height);
  c.options.allow_degenerate = 1;
  c = EVALUATED(c);
  without = EVALUATED(without);
  if (c.function == COLLOCATION) { /* its points are still placed */
    for (int i = 0; i < 3 * c.n_unknowns; i++) CHECK_NEAR(c.out[1][i], without.out[1][i], 0);
    return;
  }
  for (int output = 0; output < output_count(&c); output++)
    for (size_t i = 0; i < output_length(&c, output); i++) {
      double expected = i < output_length(&without, output) ? without.out[output][i] : 0;
      if (!is_blank(c.out[output] + i, 1)) CHECK_NEAR(c.out[output][i], expected, 0);
    }
}

int main(void) {
  WITH_AND_WITHOUT_HANDLES
  FOR_EACH_FUNCTION(f, helmholtz, ASSEMBLE, COLLOCATION) for (int base = 0; base < 2; base++) {
    call valid = specimen(f, helmholtz, ORDER, 7);
    for (int i = 0; i < valid.n_pairs; i++) valid.pairs[2 * i + 1] %= VICTIM;
    valid.pairs[2 * valid.n_pairs - 1] = VICTIM;
    valid = blanked(base ? one_based(valid) : valid);
    bad_elements(valid);
    if (f != COLLOCATION) bad_points(valid);
    if (f == ASSEMBLE || f == ASSEMBLE_SUM) bad_blocks(valid);
    if (f == ASSEMBLE_SUM) a_skipped_sum_is_not_written(valid);
    if (f == COLLOCATION) shifted_nodes_cannot_be_shared(valid);
    if (f == PAIRS) bad_pairs(valid);
    if (f == FIELD) bad_densities(valid);
    degenerate_element_counts_as_zero(valid, base ? 1e-12 : 0);
    release();
  }
  culprit_may_be_null();
  return finish();
}
