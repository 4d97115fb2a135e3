/* The build converts this, so that V8's stored code covers what real headers commonly need. */
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#if defined(__GNUC__) && (__GNUC__ << 16) + __GNUC_MINOR__ >= 0x30001
#define API extern __attribute__((visibility("default")))
#else
#define API extern
#endif
#define HANDLE(name) typedef struct name##_s *name;
#define QUOTE(text) #text
#define VERSION QUOTE(1.0)
#define BIT(n) (1u << (n))
#define LEAST(a, b) ((a) < (b) ? (a) : (b))
#define AS_NODE(pointer) ((node *)find((pointer), sizeof(node)))
#define NEXT(n) (((node *)(n))->next)
#define CLEAR(n) do { node *it = (n); while (it) it = it->next; drop(it); } while (0)
#define NOTHING ((void *)-1)

HANDLE(store)
enum mode { QUIET = BIT(0), LOUD = QUIET | 'a', LAST = 0x7FFFFFFF };
static const uint64_t wide = 0x100000000ULL;

/**
 * \brief A <b>node</b> of a `list`.
 * \note See #store and %NULL.
 */
typedef struct node {
  struct node *next; /**< The one after it */
  unsigned flags : 4;
  union { float x, y[2]; } at;
  int (*compare)(const void *, const void *);
} node;

/**
 * find:
 * @where: (nullable): the place to look in, which is described at such a length that the text has to be wrapped
 * @param size [in] how large
 *
 * Returns: what was found
 */
API void *find(void *where, size_t size) __attribute__((nonnull(1), warn_unused_result));
API void drop(node *it);
API int say(FILE *file, const char *format, va_list more) __asm__("say2");
static inline int twice(int n) { return 2 * n; }
typedef int (*on_text)(void *user, const char *text, int length, const char *name, int flags);
typedef struct { float x, y; } pair;
typedef struct { unsigned char parts[4]; } bytes;
#define ORIGIN ((pair){0, 0})
API pair mix(pair a, pair b, bytes weights, ...); // Passes records by value
API void fill(int n, float values[n], _Bool *changed);
