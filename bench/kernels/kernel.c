#include <stddef.h>

typedef struct { float x, y; } vec;

int add(int a, int b) { return a + b; }
vec add_vectors(vec a, vec b) { return (vec){a.x + b.x, a.y + b.y}; }

double dot(size_t n, const double x[n], const double y[n]) {
  double sum = 0;
  for (size_t i = 0; i < n; i++) sum += x[i] * y[i];
  return sum;
}

void product(int m, int k, int n, const double a[m][k], const double b[k][n], double c[m][n] /* out */) {
  for (int i = 0; i < m; i++)
    for (int l = 0; l < k; l++)
      for (int j = 0; j < n; j++) c[i][j] += a[i][l] * b[l][j];
}

void lowpass(size_t n, const double x[n], double alpha, double y[n] /* out */) {
  double level = 0;
  for (size_t i = 0; i < n; i++) y[i] = level += alpha * (x[i] - level);
}
