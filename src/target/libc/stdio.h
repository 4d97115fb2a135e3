#pragma once
#include <stdarg.h>
#include <stddef.h>
#if defined _WIN32
typedef struct _iobuf FILE;
#elif defined __APPLE__
typedef struct __sFILE FILE;
#else
typedef struct _IO_FILE FILE;
#endif
#define EOF (-1)
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
