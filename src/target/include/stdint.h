/* The C library's own is preferred. Without one, the fallback folder has this header. */
#include_next <stdint.h>
