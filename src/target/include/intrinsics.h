/* Stands in for every header of compiler intrinsics: bindings need only the vector types. */
#pragma once
#ifdef __aarch64__
typedef __INT8_TYPE__ int8x8_t __attribute__((vector_size(8)));
typedef __UINT8_TYPE__ uint8x8_t __attribute__((vector_size(8)));
typedef __INT16_TYPE__ int16x4_t __attribute__((vector_size(8)));
typedef __UINT16_TYPE__ uint16x4_t __attribute__((vector_size(8)));
typedef __INT32_TYPE__ int32x2_t __attribute__((vector_size(8)));
typedef __UINT32_TYPE__ uint32x2_t __attribute__((vector_size(8)));
typedef __INT64_TYPE__ int64x1_t __attribute__((vector_size(8)));
typedef __UINT64_TYPE__ uint64x1_t __attribute__((vector_size(8)));
typedef float float32x2_t __attribute__((vector_size(8)));
typedef double float64x1_t __attribute__((vector_size(8)));
typedef __INT8_TYPE__ int8x16_t __attribute__((vector_size(16)));
typedef __UINT8_TYPE__ uint8x16_t __attribute__((vector_size(16)));
typedef __INT16_TYPE__ int16x8_t __attribute__((vector_size(16)));
typedef __UINT16_TYPE__ uint16x8_t __attribute__((vector_size(16)));
typedef __INT32_TYPE__ int32x4_t __attribute__((vector_size(16)));
typedef __UINT32_TYPE__ uint32x4_t __attribute__((vector_size(16)));
typedef __INT64_TYPE__ int64x2_t __attribute__((vector_size(16)));
typedef __UINT64_TYPE__ uint64x2_t __attribute__((vector_size(16)));
typedef float float32x4_t __attribute__((vector_size(16)));
typedef double float64x2_t __attribute__((vector_size(16)));
#else
typedef int __m64 __attribute__((vector_size(8)));
typedef float __m128 __attribute__((vector_size(16), aligned(16)));
typedef double __m128d __attribute__((vector_size(16), aligned(16)));
typedef long long __m128i __attribute__((vector_size(16), aligned(16)));
typedef float __m256 __attribute__((vector_size(32), aligned(32)));
typedef double __m256d __attribute__((vector_size(32), aligned(32)));
typedef long long __m256i __attribute__((vector_size(32), aligned(32)));
typedef float __m512 __attribute__((vector_size(64), aligned(64)));
typedef double __m512d __attribute__((vector_size(64), aligned(64)));
typedef long long __m512i __attribute__((vector_size(64), aligned(64)));
#endif
