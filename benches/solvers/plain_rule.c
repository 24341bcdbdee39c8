/* The yardstick: slp and dlp matrices of constant elements by a fixed 3-point Gauss rule, with no
 * care for near pairs. Compiled with -O3 -march=native -ffast-math, so it is fully vectorised. */
#include <math.h>

#include "solvers.h"

static void set_up(const double *t, double node[3][3], double normal[3], double *weight) {
  double e[2][3], size = 0;
  for (int a = 0; a < 3; a++) {
    e[0][a] = t[3 + a] - t[a], e[1][a] = t[6 + a] - t[a];
    for (int q = 0; q < 3; q++) node[q][a] = (t[a] + t[3 + a] + t[6 + a]) / 6 + t[3 * q + a] / 2;
  }
  for (int a = 0; a < 3; a++) {
    normal[a] = e[0][(a + 1) % 3] * e[1][(a + 2) % 3] - e[0][(a + 2) % 3] * e[1][(a + 1) % 3];
    size += normal[a] * normal[a];
  }
  size = sqrt(size), *weight = size / (24 * M_PI);
  for (int a = 0; a < 3; a++) normal[a] /= size;
}

/* `p` holds all x, then all y, then all z. */
void plain_laplace(int elements, const double *triangles, int n, const double *restrict p,
                   double *restrict slp, double *restrict dlp) {
  for (int e = 0; e < elements; e++, slp += n, dlp += n) {
    double q[3][3], m[3], w;
    set_up(triangles + 9 * e, q, m, &w);
#pragma omp simd
    for (int i = 0; i < n; i++) {
      double s = 0, d = 0;
#pragma GCC unroll 3
      for (int j = 0; j < 3; j++) {
        double x = p[i] - q[j][0], y = p[n + i] - q[j][1], z = p[2 * n + i] - q[j][2];
        double inverse = 1 / sqrt(x * x + y * y + z * z);
        s += inverse, d += (x * m[0] + y * m[1] + z * m[2]) * inverse * inverse * inverse;
      }
      slp[i] = w * s, dlp[i] = w * d;
    }
  }
}

void plain_helmholtz(int elements, const double *triangles, double k, int n,
                     const double *restrict p, double *restrict slp, double *restrict dlp) {
  for (int e = 0; e < elements; e++, slp += 2 * n, dlp += 2 * n) {
    double q[3][3], m[3], w;
    set_up(triangles + 9 * e, q, m, &w);
#pragma omp simd
    for (int i = 0; i < n; i++) {
      double sr = 0, si = 0, dr = 0, di = 0;
#pragma GCC unroll 3
      for (int j = 0; j < 3; j++) {
        double x = p[i] - q[j][0], y = p[n + i] - q[j][1], z = p[2 * n + i] - q[j][2];
        double r = sqrt(x * x + y * y + z * z), inverse = 1 / r, phase = k * r;
        /* Written as two sines, since the compiler would merge sin and cos into a scalar call. */
        double c = sin(phase + M_PI_2) * inverse, s = sin(phase) * inverse;
        double slant = (x * m[0] + y * m[1] + z * m[2]) * inverse * inverse;
        sr += c, si += s, dr += slant * (c + phase * s), di += slant * (s - phase * c);
      }
      slp[2 * i] = w * sr, slp[2 * i + 1] = w * si, dlp[2 * i] = w * dr, dlp[2 * i + 1] = w * di;
    }
  }
}
