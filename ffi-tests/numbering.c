/* ripe_continuous_map gives one unknown to the nodes that coincide, and to no others. */
#include "mesh.h"

static int32_t number(call *c, int32_t leave_out, int32_t *map) {
  return ripe_continuous_map(c->n_vertices, c->n_elements, 3 + c->is_padded, c->elements, c->order,
                             leave_out, &c->options, map, &c->n_unknowns, c->culprit);
}

static void it_matches_the_places(call c, int order, int base) {
  describe("order %d, from %d", order, base);
  c.order = order;
  call by_place = with_continuous_map(c);
  int count = c.n_elements * shape_count(order);
  int32_t *map = NEW(int32_t, count), *renamed = NEW(int32_t, by_place.n_unknowns);
  if (base) c = one_based(c);
  CHECK_EQUAL(number(&c, 0, NULL), RIPE_OK);
  CHECK_EQUAL(c.n_unknowns, by_place.n_unknowns);
  CHECK_EQUAL(number(&c, 0, map), RIPE_OK);
  for (int i = 0; i < count; i++) {
    if (!CHECK(map[i] >= base && map[i] < base + c.n_unknowns)) return;
    int32_t *place_of = renamed + map[i] - base;
    if (!*place_of) *place_of = 1 + by_place.map[i];
    CHECK_EQUAL(*place_of, 1 + by_place.map[i]);
    if (order > 0 && i % shape_count(order) < 3)
      CHECK_EQUAL(map[i], c.elements[i / shape_count(order) * 3 + i % shape_count(order)]);
  }
}

/* A square of 3 by 3 cells, padded, with a node that no element has. */
static void the_boundary_can_be_left_out(int order, int base) {
  describe("a screen of order %d, from %d", order, base);
  call c = {.n_vertices = 17,
            .order = order,
            .is_on_handle = true,
            .is_padded = true,
            .options = DEFAULT_OPTIONS};
  c.vertices = NEW(double, 3 * 17), c.elements = NEW(int32_t, 4 * 18);
  for (int i = 0; i < 16; i++) {
    c.vertices[3 * i] = i % 4, c.vertices[3 * i + 1] = i / 4;
    if (i % 4 == 3 || i >= 12) continue;
    memcpy(c.elements + 4 * c.n_elements, (int32_t[]){i, i + 1, i + 5, -1, i + 5, i + 4, i, i},
           8 * sizeof(int32_t));
    c.n_elements += 2;
  }
  if (base) c = one_based(c);
  c.map = NEW(int32_t, 18 * shape_count(order));
  CHECK_EQUAL(number(&c, 1, c.map), RIPE_OK);
  CHECK_EQUAL(c.n_unknowns, (3 * order - 1) * (3 * order - 1));
  CHECK_EQUAL(c.map[0], base - 1);
  c.function = COLLOCATION;
  const double *points = EVALUATED(c).out[0];
  for (int i = 0; i < 3 * c.n_unknowns; i++)
    CHECK(i % 3 == 2 || fabs(points[i] - 1.5) < 1.5 - 0.9 / order);
}

static void bad_input_writes_nothing(void) {
  describe("bad input");
  call c = {.n_vertices = 4,
            .n_elements = 2,
            .order = 1,
            .n_unknowns = 7,
            .is_padded = true,
            .options = DEFAULT_OPTIONS};
  int32_t map[6] = {7, 7, 7, 7, 7, 7};
  c.elements = (int32_t[]){0, 1, 2, 2, 0, 1, 2, 3};
  CHECK(number(&c, 0, map) == RIPE_ERROR_BAD_ORDER && c.culprit[0] == 1);
  CHECK_EQUAL(number(&c, 2, map), RIPE_ERROR_BAD_OPTION);
  c.n_vertices = 3;
  for (c.order = 0; c.order < 2; c.order++)
    CHECK(number(&c, 0, map) == RIPE_ERROR_BAD_INDEX && c.culprit[0] == 1);
  CHECK_EQUAL(ripe_continuous_map(3, 1, 3, c.elements, 1, 0, NULL, map, NULL, NULL),
              RIPE_ERROR_NULL_POINTER);
  CHECK(c.n_unknowns == 7 && map[0] == 7);
}

int main(void) {
  for (int order = 0; order <= workload(7, 3); order++) {
    it_matches_the_places(round_mesh(2), order, order % 2);
    if (order > 0) the_boundary_can_be_left_out(order, order / 2 % 2);
  }
  if (!is_slowed()) it_matches_the_places(round_mesh(1), RIPE_MAX_ORDER, 0);
  bad_input_writes_nothing();
  return finish();
}
