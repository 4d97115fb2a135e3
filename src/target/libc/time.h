#pragma once
#include <stddef.h>
typedef __PTRDIFF_TYPE__ time_t;
struct tm;
