#pragma once
#include <stddef.h>
#include <time.h>
#ifdef _WIN32
typedef long off_t;
#else
typedef __INT64_TYPE__ off_t;
typedef long ssize_t;
typedef int pid_t;
typedef unsigned int uid_t;
typedef unsigned int gid_t;
#endif
