/* What the timings of solvers' workloads share. */
#ifndef SOLVERS_H
#define SOLVERS_H

#include <ripe.h>
#include <stdbool.h>

/* A torus with two triangles to a cell. On the usual one, K times the longest edge is about 1. */
enum { AROUND = 160, ACROSS = 64, CELLS = AROUND * ACROSS, TRIANGLES = 2 * CELLS };
#define K 16.0

typedef struct {
  int cells;
  double (*nodes)[3], (*centroids)[3];
  int32_t (*triangles)[3], (*quadrilaterals)[4];
} torus;

torus make_torus(int around, int across);

/* A piece of work returns the number of pairs or entries that it did. */
typedef int work(void);
/* The least nanoseconds for each of those. They take turns, so that they meet the same machine. */
void least_times(work *const *works, int count, double seconds, double *times);
double nanoseconds(void);
/* Ends the program unless the status is RIPE_OK. */
void require(int32_t status);

/* Calls either kernel's function. The arguments before k come in brackets. */
#define SPREAD(...) __VA_ARGS__
#define CALL(is_wave, name, before, k, ...)                                   \
  require((is_wave) ? ripe_helmholtz_##name(SPREAD before, k, 0, __VA_ARGS__) \
                    : ripe_laplace_##name(SPREAD before, __VA_ARGS__))

void plain_laplace(int elements, const double *triangles, int n, const double *restrict p,
                   double *restrict slp, double *restrict dlp);
void plain_helmholtz(int elements, const double *triangles, double k, int n,
                     const double *restrict p, double *restrict slp, double *restrict dlp);

/* Each prints its tables. */
void race(void);
void prepared(void);

#endif
