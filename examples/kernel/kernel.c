// Two loops that are slow as whole-array operations, since each step needs the one before it.
#include <stddef.h>

// Smooths a signal. A smaller alpha smooths more.
void lowpass(size_t n, const double x[n], double alpha, double y[n] /* out */) {
  double level = 0;
  for (size_t i = 0; i < n; i++) y[i] = level += alpha * (x[i] - level);
}

static int steps_from(double a, double b, int limit) {
  int steps = 0;
  for (double x = 0, y = 0; steps < limit && x * x + y * y <= 4; steps++) {
    double next = x * x - y * y + a;
    y = 2 * x * y + b;
    x = next;
  }
  return steps;
}

// How soon each point of the grid of b and a escapes from the Mandelbrot set
void escape(int h, int w, const double b[h], const double a[w], int limit, int steps[h][w] /* out */) {
  for (int i = 0; i < h; i++)
    for (int j = 0; j < w; j++) steps[i][j] = steps_from(a[j], b[i], limit);
}
