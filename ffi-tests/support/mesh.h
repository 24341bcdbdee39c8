/* Closed meshes with outward normals, as calls that have no function and no points yet. */
#ifndef MESH_H
#define MESH_H

#include "call.h"

/* A skew box of size about 1 around the origin. Each face is cut at these fractions, 0 to 1. */
call box_mesh(const double *cuts, int n_cuts);
/* A box of 12 * cells^2 triangles, blown up so that no two are alike or in one plane. */
call round_mesh(int cells);
/* Splits every step-th element in three, at this fraction of its height over its first edge. */
call with_caps(call mesh, int step, double fraction);
/* Two triangles to a cell. The cells crowd at one place like this power: 1 for even ones. */
call torus_mesh(int around, int across, double grading);
/* Rotates vectors about the origin, so that no plane or edge is exact any more. */
void turn(double *vectors, int count);
/* A binary STL file, centred and scaled to size 1. Ends the program if it cannot be read. */
call read_stl(const char *path);

/* Adds the map that gives coinciding Lagrange nodes one unknown. */
call with_continuous_map(call mesh);
/* The same call with indices that count from 1. */
call one_based(call c);

/* The rest is for indices that count from 0. */
void element_vertices(const call *mesh, int element, double vertices[9]);
int unknown_of(const call *mesh, int element, int shape);
/* The call of ripe_*_all for one element, at all the points. */
call element_call(call mesh, int element);

#endif
