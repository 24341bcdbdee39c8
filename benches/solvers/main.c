/* Times what solvers do, on one thread: solvers race|prepared */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "solvers.h"

torus make_torus(int around, int across) {
  torus t = {.cells = around * across};
  t.nodes = calloc(t.cells, sizeof *t.nodes);
  t.centroids = calloc(2 * t.cells, sizeof *t.centroids);
  t.triangles = calloc(2 * t.cells, sizeof *t.triangles);
  t.quadrilaterals = calloc(t.cells, sizeof *t.quadrilaterals);
  if (!t.nodes || !t.centroids || !t.triangles || !t.quadrilaterals)
    require(RIPE_ERROR_OUT_OF_MEMORY);
  for (int n = 0; n < t.cells; n++) {
    int i = n / across, j = n % across, next = (i + 1) % around * across, up = (j + 1) % across;
    double a = 2 * M_PI * i / around, b = 2 * M_PI * j / across, radius = 1 + 0.4 * cos(b);
    memcpy(t.nodes[n], (double[]){radius * cos(a), radius * sin(a), 0.4 * sin(b)}, sizeof *t.nodes);
    memcpy(t.triangles + 2 * n, (int32_t[]){n, next + j, next + up, n, next + up, n - j + up},
           2 * sizeof *t.triangles);
    memcpy(t.quadrilaterals[n], (int32_t[]){n, next + j, next + up, n - j + up},
           sizeof *t.quadrilaterals);
  }
  for (int i = 0; i < 18 * t.cells; i++)
    t.centroids[i / 9][i % 3] += t.nodes[t.triangles[i / 9][i / 3 % 3]][i % 3] / 3;
  return t;
}

double nanoseconds(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

static double time_each(work *run) {
  double start = nanoseconds(), done = 0;
  do done += run();
  while (nanoseconds() - start < 2e6);
  return (nanoseconds() - start) / done;
}

void least_times(work *const *works, int count, double seconds, double *times) {
  double start = nanoseconds();
  for (int pass = 0; pass < 3 || nanoseconds() - start < 1e9 * seconds; pass++)
    for (int i = 0; i < count; i++)
      times[i] = fmin(pass ? times[i] : INFINITY, time_each(works[i]));
}

void require(int32_t status) {
  if (status == RIPE_OK) return;
  fprintf(stderr, "%s\n", ripe_status_message(status));
  exit(EXIT_FAILURE);
}

int main(int argc, char **argv) {
  if (argc == 2 && !strcmp(argv[1], "race")) race();
  else if (argc == 2 && !strcmp(argv[1], "prepared")) prepared();
  else return fputs("usage: solvers race|prepared\n", stderr), EXIT_FAILURE;
  return EXIT_SUCCESS;
}
