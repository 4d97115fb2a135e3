/* MinGW's own has more than the standard asks for, and its other headers rely on that. */
#if defined __MINGW32__ && __has_include_next(<stddef.h>)
#include_next <stddef.h>
#endif

/* The C library asks for single definitions with __need_*. It gets them all. */
#undef __need_size_t
#undef __need_ptrdiff_t
#undef __need_wchar_t
#undef __need_NULL
#undef NULL
#define NULL ((void *)0)

#ifdef __need_wint_t
#undef __need_wint_t
#ifndef _WINT_T
#define _WINT_T
typedef __WINT_TYPE__ wint_t;
#endif
#endif

#ifndef __H2BQN_STDDEF_H
#define __H2BQN_STDDEF_H
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
#if defined __MINGW32__ && __has_include_next(<stddef.h>)
/* It has max_align_t too. */
#elif defined __GNUC__ && !defined __clang__
typedef struct {
  long long __max_align_ll;
  long double __max_align_ld;
} max_align_t;
#else
typedef long double max_align_t;
#endif
#define offsetof(type, member) __builtin_offsetof(type, member)
#endif

#if __STDC_VERSION__ >= 202311L && !defined __H2BQN_NULLPTR_T
#define __H2BQN_NULLPTR_T
typedef __typeof__(nullptr) nullptr_t;
#endif
