/* Which points are on an element, and the options for that distance and for one-sided limits. */
#include "specimen.h"

static double NORMAL[3] = {0.48, -0.6, 0.64};

static call at_point(call c, const double *point, double distance, int side) {
  c.n_points = 1;
  c.points = COPY(point, 3);
  c.normals = NORMAL;
  c.options.on_surface_distance = distance;
  c.options.side = side;
  return EVALUATED(c);
}

static void check_close(call found, call expected, double relative) {
  double scales[4];
  promised_scales(expected, 0, scales);
  for (int potential = SLP; potential <= HSP; potential++)
    for (int shape = 0; shape < shape_count(found.order); shape++)
      CHECK_NEAR(result(&found, potential, shape), result(&expected, potential, shape),
                 relative * scales[potential]);
}

/* The default distance is 32 * 2^-52 times the largest coordinate. */
static void the_default_distance_is_exact(function f, bool helmholtz, double offset) {
  call c = specimen(f, helmholtz, 0, 1);
  double vertices[9] = {offset, 0, 0, offset + 1, 0, 0, offset, 1, 0};
  double distance = 32 * DBL_EPSILON * (offset + 1);
  c.vertices = vertices;
  c.n_vertices = 3;
  /* Over the face, an edge and the right angle, with the dlp just above. */
  const double places[3][3] = {{0.25, 0.25, 0.5}, {0.5, 0, 0.25}, {0, 0, 0.125}};
  for (int i = 0; i < 3; i++)
    for (int sign = -1; sign <= 1; sign += 2) {
      double point[3] = {offset + places[i][0], places[i][1], 0.97 * sign * distance};
      call on = at_point(c, point, 0, RIPE_SIDE_DIRECT), limit = at_point(c, point, 0, -sign);
      point[2] = 1.03 * sign * distance;
      call off = at_point(c, point, 0, -sign);
      CHECK(result(&on, DLP, 0) == 0);
      CHECK_NEAR(result(&limit, DLP, 0), -sign * places[i][2], TOLERANCE);
      CHECK_NEAR(result(&off, DLP, 0), sign * places[i][2], TOLERANCE + 2 * distance);
    }
}

static void rounded_centroids_are_on_the_face(void) {
  call c = specimen(ALL, false, 0, 1);
  for (int trial = 0; trial < workload(5000, 50); trial++) {
    double size = decades(-20, 20), offset = decades(-2, 8), centroid[3] = {0};
    for (int i = 0; i < 9; i++) c.vertices[i] = size * (offset + uniform(-1, 1));
    for (int i = 0; i < 9; i++) centroid[i % 3] += c.vertices[i] / 3;
    CHECK(at_point(c, centroid, 0, RIPE_SIDE_DIRECT).out[DLP][0] == 0);
  }
}

/* Turned so that the edge is on the x axis, the midpoint is exact, and hsp is the same. */
static void rounded_midpoints_are_on_their_edge(function f, int path) {
  call c = specimen(f, false, 0, 1), flat = specimen(f, false, 0, 1);
  c.n_vertices = flat.n_vertices = 3;
  c.options.vector_path = path;
  flat.normals = (double[]){0, 0, 1};
  for (int trial = 0; trial < workload(3000, 10); trial++) {
    double *v = c.vertices, along[3], aside[3];
    for (int i = 0; i < 9; i++) v[i] = uniform(-1, 1);
    for (int i = 0; i < 3; i++) {
      along[i] = v[3 + i] - v[i];
      aside[i] = v[6 + i] - v[i];
      c.points[i] = (v[i] + v[3 + i]) / 2;
    }
    double length = sqrt(dot(along, along)), height = 2 * unit_normal(v, c.normals) / length;
    if (fmin(length, height) < 0.1) continue;
    flat.vertices = (double[]){0, 0, 0, length, 0, 0, dot(along, aside) / length, height, 0};
    flat.points = (double[]){length / 2, 0, 0};
    describe("%s, path %d, midpoint %d", FUNCTION_NAMES[f], path, trial);
    call found = EVALUATED(c), expected = EVALUATED(flat);
    CHECK_NEAR(found.out[HSP][0], expected.out[HSP][0], 2 * TOLERANCE * fabs(expected.out[HSP][0]));
  }
}

/* A point within the given distance gets the values of the face, edge or vertex that it missed. */
static void a_given_distance_snaps(call c) {
  const double distance = 1e-6, miss = 0.3 * distance;
  /* u, v, and the direction in which they miss. */
  const double places[][4] = {
      {0.2, 0.3, 0, 0}, {0, 0, -1, -1}, {1, 0, 1, 0}, {0, 1, 0, -1}, {0.4, 0, 0, 0}};
  for (int i = 0; i < COUNT(places); i++)
    for (int side = -1; side <= 1; side++) {
      const double *p = places[i];
      double exact[3], missed[3], beyond[3];
      place(c.vertices, p[0], p[1], 0, exact);
      place(c.vertices, p[0] + miss * p[2], p[1] + miss * p[3], miss, missed);
      place(c.vertices, p[0], p[1], 1.01 * distance, beyond);
      check_close(at_point(c, missed, distance, side), at_point(c, exact, 0, side), 2 * TOLERANCE);
      check_close(at_point(c, beyond, distance, side), at_point(c, beyond, 0, 0), 2 * TOLERANCE);
    }
}

static void a_smaller_distance_leaves_points_off(void) {
  call c = specimen(ALL, false, 0, 1);
  c.vertices = (double[]){0, 0, 0, 1, 0, 0, 0, 1, 0};
  CHECK_NEAR(at_point(c, (double[]){0.2, 0.2, -1e-17}, 1e-18, 0).out[DLP][0], -0.5, TOLERANCE);
}

/* Values at a height h differ from their limit by about h (order^2 / width), relative to scale. */
static void sides_are_limits(call c) {
  const double height = 1e-12;
  for (int side = RIPE_SIDE_BACK; side <= RIPE_SIDE_FRONT; side += 2) {
    double on[3], off[3];
    place(c.vertices, 0.31, 0.22, 0, on);
    place(c.vertices, 0.31, 0.22, side * height, off);
    check_close(at_point(c, on, 0, side), at_point(c, off, 0, RIPE_SIDE_DIRECT),
                2 * TOLERANCE + 10 * (1 + c.order * c.order) * height);
    /* In the plane but outside the element, there is no jump. */
    place(c.vertices, 0.7, 0.7, 0, off);
    check_close(at_point(c, off, 0, side), at_point(c, off, 0, RIPE_SIDE_DIRECT), 2 * TOLERANCE);
  }
}

int main(void) {
  for (int helmholtz = 0; helmholtz < 2; helmholtz++) {
    for (double offset = 0; offset < 1e7; offset = 100 * offset + 3) {
      the_default_distance_is_exact(ALL, helmholtz, offset);
      the_default_distance_is_exact(POLYGON, helmholtz, offset);
    }
    FOR_EACH_PATH(path) for (int order = 0; order <= workload(6, 1); order++) {
      call c = specimen(ALL, helmholtz, order, 1);
      c.options.vector_path = path;
      a_given_distance_snaps(c);
      sides_are_limits(c);
    }
  }
  rounded_centroids_are_on_the_face();
  FOR_EACH_PATH(path) {
    rounded_midpoints_are_on_their_edge(ALL, path);
    rounded_midpoints_are_on_their_edge(POLYGON, path);
  }
  a_smaller_distance_leaves_points_off();
  return finish();
}
