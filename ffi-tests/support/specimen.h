/* A valid call of every function, for tests to vary. */
#ifndef SPECIMEN_H
#define SPECIMEN_H

#include "mesh.h"

/* Runs the statement that follows for each function and kernel. */
#define FOR_EACH_FUNCTION(f, helmholtz, first, last) \
  for (function f = first; f <= last; f++)           \
    for (int helmholtz = 0; helmholtz <= (f != COLLOCATION && f != MASS); helmholtz++)

/* Runs the statement that follows with specimens on the caller's arrays, and then on handles. */
extern bool are_specimens_on_handles;
#define WITH_AND_WITHOUT_HANDLES \
  for (int way_ = 0; (are_specimens_on_handles = way_ == 1), way_ < 2; way_++)

/*
 * The same on every call, with arrays of its own. The element is skew, and the mesh has 12 elements
 * and a continuous map. Points take turns to be near, on the face, far, on an edge, at a middle
 * distance and on a vertex, with unit normals. Names the case for failures.
 */
call specimen(function f, bool helmholtz, int order, int n_points);
/* The same on another mesh. */
call mesh_specimen(call mesh, function f, bool helmholtz, int order, int n_points);
/* The same with six nodes to a triangle, and some sides bent: for ALL, or on a handle. */
call curved_specimen(function f, bool helmholtz, int order, int n_points);
/* On a handle with all that it can have: the library's own map, a mirror, and row-major blocks. */
call with_handle_features(call c);

/*
 * Calls `visit` with blanked calls that between them reach every method at its most demanding:
 * low and top orders, slivers, the largest k, polygons, batches, gradients, meshes, Galerkin pairs
 * and curved elements, on every vector path.
 */
void for_each_hard_call(void (*visit)(call c));

/* Checks that a blanked call, once spoiled, gets that status and writes no output. */
#define CHECK_REFUSED(valid, spoiling, status)                            \
  do {                                                                    \
    call c = with_own_arrays(valid);                                      \
    spoiling;                                                             \
    check_refused(&(valid), &c, status, __FILE__, __LINE__, #spoiling);   \
  } while (0)
call with_own_arrays(call c);
void check_refused(call *valid, call *spoiled, int32_t status, const char *file, int line,
                   const char *text);

#endif
