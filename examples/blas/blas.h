// BLAS's own declarations, repeated with notes. They make array functions of it.
#include <cblas.h>

// The dot product of two lists
double cblas_ddot(int n, const double *x /* [n] */, int incx /* = 1 */,
                  const double *y /* [n] */, int incy /* = 1 */);

// The product of two matrices
void cblas_dgemm(enum CBLAS_ORDER order,       // = CblasRowMajor
                 enum CBLAS_TRANSPOSE transA,  // = CblasNoTrans
                 enum CBLAS_TRANSPOSE transB,  // = CblasNoTrans
                 int m, int n, int k,
                 double alpha,                 // = 1
                 const double *a,              // [m][k]
                 int lda,                      // = k
                 const double *b,              // [k][n]
                 int ldb,                      // = n
                 double beta,                  // = 0
                 double *c,                    // out [m][n]
                 int ldc);                     // = n
