/* Galerkin pairs: random ones of every kind, their results, and the promise on those. */
#ifndef PAIR_H
#define PAIR_H

#include "check.h"

enum { TEST, TRIAL };
/* The results: the four operators, then the gradient's components. */
enum { PAIR_SLP, PAIR_DLP, PAIR_ADLP, PAIR_HSP, PAIR_GRADIENT, CHANNELS = 7, MAX_SHAPES = 21 };

/* How the triangles meet. */
typedef enum {
  SAME, EDGE, FLAT_EDGE, FOLDED_EDGE, VERTEX, FLAT_VERTEX, FOLDED_VERTEX, HANGING, INSIDE, CHILD,
  OVERLAPPING, STANDING, CUTTING, CRACK, FACING, NEAR, BESIDE, MIDDLE, FAR, PLACES
} placing;

extern const char *const PLACE_NAMES[PLACES];

typedef struct {
  double vertices[2][9];
  int orders[2];
  /* 0 for Laplace. */
  double complex k;
  ripe_options options;
} pair;

/* By channel, trial shape function and test shape function. */
typedef struct {
  double complex at[CHANNELS][MAX_SHAPES][MAX_SHAPES];
} results;

/* What random_pair may draw. */
typedef struct {
  double aspect_ratio, size_ratio, phase;
  int order;
} extremes;

pair random_pair(placing place, extremes most);
/* Turns both triangles at random, moves them by up to `shift`, and multiplies by `unit`. The rows
   of `rotation`, if not NULL, become the images of the axes. */
pair moved(pair p, double shift, double unit, double rotation[3][3]);

/* `wanted` has a bit for each of the five outputs. The others are left as they are. */
int32_t integrate_pair(const pair *p, int wanted, results *found);
/* All five, checked. It lasts until release. */
results *results_of(pair p, double tolerance);

/* What the promise allows each channel to err by, given good results. */
void allowances(const pair *p, const results *good, double tolerance, double allowed[CHANNELS]);
/* The largest error of the wanted outputs, over what is allowed. */
double excess(const pair *p, const results *found, const results *good, int wanted,
              const double allowed[CHANNELS]);

/* The Lagrange shape functions at (u, v). */
void lagrange(int order, double u, double v, double *values);

#endif
