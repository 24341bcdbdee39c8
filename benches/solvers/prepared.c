/* Rows, columns and quadrilaterals on a prepared mesh, against its bulk rate; and its memory. */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "solvers.h"

/* A block's points and elements; the entries of a short line; and the lines that are tried. */
enum { ROWS = 2048, ELEMENTS = 96, SHORT = 32, LINES = 16 };

static torus mesh;
static int64_t triangles, quadrilaterals;
static int32_t spread[3 * ELEMENTS], scattered[LINES][SHORT];
static double out[2][2 * 3 * ROWS * ELEMENTS];
static ripe_options options = {.struct_size = sizeof options, .threads = 1};
static bool is_wave;
static int shapes;

/* slp and dlp. Returns the number of entries in each. */
static int block(int64_t handle, int first_point, int rows, int n_columns, const int32_t *columns) {
  CALL(is_wave, mesh_block, (handle), K, rows, mesh.centroids[first_point], NULL, n_columns,
       columns, &options, out[0], out[1], NULL, NULL, RIPE_COLUMN_MAJOR, rows, NULL);
  return rows * n_columns;
}

/* Elements from all around the torus, so that near pairs have their share of a whole matrix. */
static int bulk(void) { return block(triangles, 0, ROWS, shapes * ELEMENTS, spread); }
static int bulk_of_quadrilaterals(void) { return block(quadrilaterals, 0, ROWS, ELEMENTS, spread); }

static int full_rows(void) {
  for (int line = 0; line < LINES; line++)
    block(triangles, 1289 * line, 1, shapes * TRIANGLES, NULL);
  return LINES * shapes * TRIANGLES;
}

static int full_columns(void) {
  for (int line = 0; line < LINES; line++) block(triangles, 0, TRIANGLES, 1, scattered[line]);
  return LINES * TRIANGLES;
}

static int short_rows(void) {
  for (int line = 0; line < LINES; line++) block(triangles, 1289 * line, 1, SHORT, scattered[line]);
  return LINES * SHORT;
}

static int short_columns(void) {
  for (int line = 0; line < LINES; line++) block(triangles, 1289 * line, SHORT, 1, scattered[line]);
  return LINES * SHORT;
}

static int64_t prepare(const torus *t, int width, int order) {
  int64_t handle;
  const int32_t *elements = width == 3 ? *t->triangles : *t->quadrilaterals;
  require(ripe_mesh_create(t->cells, *t->nodes, (width == 3 ? 2 : 1) * t->cells, width, elements,
                           order, 0, NULL, 0, NULL, NULL, &handle, NULL));
  return handle;
}

/* A short line is the unknowns of neighbouring elements, as an H-matrix's cluster holds them. */
static void choose_columns(void) {
  for (int i = 0; i < shapes * ELEMENTS; i++)
    spread[i] = shapes * (i / shapes * (CELLS / ELEMENTS + 1) % CELLS) + i % shapes;
  srand48(1);
  for (int line = 0; line < LINES; line++)
    for (int i = 0, first = (int)(drand48() * (TRIANGLES - 8 * ACROSS)); i < SHORT; i++)
      scattered[line][i] =
          shapes * (first + i / shapes % 4 * 2 * ACROSS + i / shapes / 4) + i % shapes;
}

static void time_lines(int order) {
  triangles = prepare(&mesh, 3, order), shapes = ripe_shape_count(order);
  choose_columns();
  for (int row = 0; row < (order ? 2 : 6); row++) {
    work *works[] = {bulk,         full_rows,     short_rows,
                     full_columns, short_columns, bulk_of_quadrilaterals};
    double times[6];
    is_wave = row % 2, options.tolerance = order ? 1e-6 : (double[]){1e-3, 1e-6, 1e-12}[row / 2];
    least_times(works, order ? 5 : 6, 1, times);
    printf("| %s %d | %.0e | %.3g |", is_wave ? "Helmholtz" : "Laplace", order, options.tolerance,
           times[0]);
    for (int i = 1; i < 6; i++) printf(i < 5 || !order ? " %.2g |" : " - |", times[i] / times[0]);
    puts("");
  }
  require(ripe_mesh_free(&triangles));
}

static size_t bytes_in_use(void) {
  struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

void prepared(void) {
  mesh = make_torus(AROUND, ACROSS);
  quadrilaterals = prepare(&mesh, 4, 0);
  puts(
      "\nA prepared mesh: ns an entry in bulk, and the others over that (targets: 2, 4, -, -, "
      "1.5)\n");
  puts(
      "| kernel, order | tolerance | bulk | full row | row of 32 | full column | column of 32 | "
      "quadrilaterals |");
  puts("| --- | --- | --- | --- | --- | --- | --- | --- |");
  for (int order = 0; order < 2; order++) time_lines(order);
  puts("\nA handle\n\n| triangles | bytes each | ns each to prepare |\n| --- | --- | --- |");
  for (int around = 50; around <= 5000; around *= 10) {
    torus large = make_torus(around, 100);
    double before = (double)bytes_in_use(), start = nanoseconds(), count = 2.0 * large.cells;
    int64_t handle = prepare(&large, 3, 0);
    printf("| %.0f | %.0f | %.0f |\n", count, (bytes_in_use() - before) / count,
           (nanoseconds() - start) / count);
    require(ripe_mesh_free(&handle));
  }
}
