/* Matrices whose entries lie more than 2^31 and 2^32 apart, in memory that is mostly not there. */
#include <sys/mman.h>
#include <unistd.h>

#include "specimen.h"

enum { COLUMNS = 4, ROWS = 9 };

static void far_columns_match_near_ones(call c, int32_t leading_dimension) {
  c.n_columns = COLUMNS;
  c.leading_dimension = ROWS;
  c.options.skip_outputs = c.function == ASSEMBLE ? 14 : 0;
  call near = blanked(c);
  CHECK_EQUAL(run(&near), RIPE_OK);

  size_t parts = c.helmholtz ? 2 : 1, page = (size_t)sysconf(_SC_PAGESIZE);
  size_t stride = parts * sizeof(double) * leading_dimension, bytes = parts * sizeof(double) * ROWS;
  size_t span = (COLUMNS - 1) * stride + 2 * page;
  /* Only the pages of the block are accessible, so a wrapped index crashes or shows. */
  char *matrix = mmap(NULL, span, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (!CHECK(matrix != MAP_FAILED)) return;
  for (size_t column = 0; column < COLUMNS; column++)
    CHECK(mprotect(matrix + column * stride / page * page, 2 * page, PROT_READ | PROT_WRITE) == 0);
  c.out[0] = (double *)matrix;
  c.leading_dimension = leading_dimension;
  CHECK_EQUAL(run(&c), RIPE_OK);
  for (size_t column = 0; column < COLUMNS; column++)
    CHECK(memcmp(matrix + column * stride, near.out[0] + column * parts * ROWS, bytes) == 0);
  munmap(matrix, span);
}

/* An unknown's number may be as large as its type allows. */
static void large_unknowns_match_small_ones(call c) {
  call small = EVALUATED(c);
  c = with_own_arrays(c);
  int32_t shift = INT32_MAX - c.n_unknowns;
  for (int i = 0; i < c.n_elements * shape_count(c.order); i++) c.map[i] += shift;
  for (int i = 0; i < c.n_columns; i++) c.columns[i] += shift;
  c.n_unknowns = INT32_MAX;
  call large = EVALUATED(one_based(c));
  CHECK(same_bits(&large, &small));
}

int main(void) {
  FOR_EACH_FUNCTION(f, helmholtz, ASSEMBLE, ASSEMBLE_SUM) {
    call c = specimen(f, helmholtz, 1, ROWS);
    /* Valgrind has too little address space. */
    if (!under_valgrind()) far_columns_match_near_ones(c, INT32_MAX);
    large_unknowns_match_small_ones(c);
  }
  return finish();
}
