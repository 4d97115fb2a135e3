#define __need_wint_t
#include <stddef.h>
