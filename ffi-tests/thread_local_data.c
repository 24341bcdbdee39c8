/*
 * glibc takes a program's thread-local data, such as Fortran's threadprivate arrays, out of each
 * new thread's stack. The helpers of a mesh call must still have room. This needs no support file,
 * so that it can also be linked statically.
 */
#include <math.h>
#include <stdio.h>

#include "ripe.h"

enum { POINTS = 60000 };

/* More than the usual default stack of 8 MiB. */
_Thread_local volatile double workspace[1200000];

int main(void) {
  static const double nodes[12] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, ones[4] = {1, 1, 1, 1};
  static const int32_t elements[12] = {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2};
  static double points[3 * POINTS], dlp[POINTS];
  const ripe_options options = {.struct_size = sizeof options, .threads = 3};
  workspace[0] = 1;
  for (int i = 0; i < 3 * POINTS; i++) points[i] = 0.1 + 1e-6 * i;
  int32_t failed = ripe_laplace_field(4, nodes, 4, elements, 0, 0, NULL, NULL, ones, POINTS, points,
                                      &options, dlp, NULL, NULL);
  /* Every point is inside the tetrahedron. */
  for (int i = 0; i < POINTS; i++) failed |= !(fabs(dlp[i] + 1) < 1e-12);
  if (failed) puts("the field is wrong");
  return failed;
}
