// A part of the C library.
// Replace it with your own header.
#include <stddef.h>

#define EXIT_FAILURE 1

typedef struct { int quot, rem; } div_t;

// Gives the quotient and the remainder
div_t div(int numerator, int denominator);
// Counts the bytes of a string
size_t strlen(const char *text);
// Prints formatted text
int printf(const char *format, ...);
