/* Calls stay inside their arrays at every count and alignment, and with any outputs left out. */
#include <sys/mman.h>
#include <unistd.h>

#include "specimen.h"

enum { MOST_ARRAYS = 11, ROOM = 1 << 16 };

static char *rooms[MOST_ARRAYS];

/* Each room lies between inaccessible pages, which catch the reads that guard words cannot. */
static void build_rooms(void) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  for (int i = 0; i < MOST_ARRAYS; i++) {
    char *memory = mmap(NULL, ROOM + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (!CHECK(memory != MAP_FAILED)) exit(finish());
    rooms[i] = memory + page;
  }
}

/* A read-only copy at one end of a room. */
static void *fenced(int room, const void *array, size_t bytes, bool at_end) {
  if (!array || !CHECK(bytes <= ROOM)) return NULL;
  CHECK(mprotect(rooms[room], ROOM, PROT_READ | PROT_WRITE) == 0);
  void *copy = memcpy(rooms[room] + (at_end ? ROOM - bytes : 0), array, bytes);
  CHECK(mprotect(rooms[room], ROOM, PROT_READ) == 0);
  return copy;
}

static call with_fenced_inputs(call c, bool at_end) {
  int room = 0;
#define FENCE(array, count) c.array = fenced(room++, c.array, sizeof *c.array * (count), at_end);
  FOR_EACH_INPUT(FENCE)
  return c;
}

static void any_count_stays_inside(function f, bool helmholtz, int order, int count, int path) {
  call c = specimen(f, helmholtz, order, count);
  c.options.vector_path = path;
  call plain = EVALUATED(c), moved = EVALUATED(with_fenced_inputs(c, count % 4 != 3));
  CHECK(same_bits(&plain, &moved));
  release();
}

/* The outputs left in have the bits that they have with the others NULL, and about those of all. */
static void any_subset_is_served(call c, int skipped) {
  call all = EVALUATED(c), by_option = blanked(c), by_null = blanked(c);
  by_option.options.skip_outputs = skipped;
  for (int output = 0; output < output_count(&c); output++)
    if (skipped >> output & 1) by_null.out[output] = NULL;
  if ((skipped & 12) == 12) by_null.normals = by_option.normals = NULL;
  CHECK_EQUAL(run(&by_option), RIPE_OK);
  CHECK_EQUAL(run(&by_null), RIPE_OK);
  for (int output = 0; output < output_count(&c); output++) {
    if (skipped >> output & 1) {
      CHECK(is_untouched(&by_option, output));
      continue;
    }
    size_t length = output_length(&c, output);
    CHECK(is_filled(&by_null, output) && is_filled(&by_option, output));
    CHECK(memcmp(by_null.out[output], by_option.out[output], length * sizeof(double)) == 0);
    double largest = 0;
    for (size_t i = 0; i < length; i++) largest = fmax(largest, fabs(all.out[output][i]));
    for (size_t i = 0; i < length; i++)
      if (!is_blank(all.out[output] + i, 1))
        CHECK_NEAR(by_null.out[output][i], all.out[output][i], 2 * TOLERANCE * largest);
  }
}

static void single_potentials_are_those_of_all(bool helmholtz, int order, int count) {
  call all = EVALUATED(specimen(ALL, helmholtz, order, count));
  int shapes = shape_count(order);
  for (function f = SLP; f <= HSP; f++) {
    call alone = EVALUATED(specimen(f, helmholtz, order, count));
    for (int point = 0; point < count; point++) {
      double scales[4];
      promised_scales(all, point, scales);
      for (int i = point * shapes; i < (point + 1) * shapes; i++)
        CHECK_NEAR(result(&alone, 0, i), result(&all, f, i), 2 * TOLERANCE * scales[f]);
    }
  }
}

static void empty_arrays_may_be_null(function f, bool helmholtz) {
  call c = specimen(f, helmholtz, 1, 0);
  c.points = c.normals = NULL;
  c.pairs = NULL;
  c.leading_dimension = 0;
  CHECK_EQUAL(run(&c), RIPE_OK);
  c = specimen(f, helmholtz, 1, 5);
  c.n_polynomials = 0;
  c.coefficients = NULL;
  if (f >= ASSEMBLE)
    c = (call){.function = f, .helmholtz = helmholtz, .n_points = 5, .leading_dimension = 5,
               .points = c.points, .normals = c.normals, .weights = c.weights};
  c = EVALUATED(c);
  for (int i = 0; f == FIELD && i < 5; i++) CHECK(result(&c, 0, i) == 0);
}

int main(void) {
  build_rooms();
  WITH_AND_WITHOUT_HANDLES
  FOR_EACH_FUNCTION(f, helmholtz, are_specimens_on_handles ? ASSEMBLE : SLP, COLLOCATION) {
    if (are_specimens_on_handles && is_slowed() && !helmholtz) continue;
    for (int order = 0; order <= (f == POLYGON ? 0 : 3); order += workload(1, 3)) {
      FOR_EACH_PATH(path) for (int count = 0; count <= workload(20, 9); count += workload(1, 3))
        if (f >= ALL || path == RIPE_VECTOR_PORTABLE)
          any_count_stays_inside(f, helmholtz, order, count, path);
      for (int count = 1; count < workload(20, 2); count += 12) {
        call c = specimen(f, helmholtz, order, count);
        for (int skipped = 1; output_count(&c) > 1 && skipped < 1 << output_count(&c); skipped++)
          any_subset_is_served(c, skipped);
        if (f == ALL) single_potentials_are_those_of_all(helmholtz, order, count);
        release();
      }
    }
    empty_arrays_may_be_null(f, helmholtz);
  }
  return finish();
}
