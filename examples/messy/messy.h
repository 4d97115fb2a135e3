/* A small geometry library, declared in every awkward way that real headers use. */
#ifndef MESSY_H
#define MESSY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && !defined(MESSY_STATIC)
#  define MESSY_API __declspec(dllimport)
#elif defined(__GNUC__)
#  define MESSY_API __attribute__((visibility("default")))
#else
#  define MESSY_API
#endif
#define MESSY_PARAMS(list) list

#ifdef __cplusplus
extern "C" {
#endif

#define MESSY_MAJOR 2
#define MESSY_MINOR \
        7
#define MESSY_VERSION "2" "." "7"           // As text
#define MESSY_NO_ID   ((uint16_t) -1)       /* Wraps around to 65535 */
#define MESSY_ALL     (~0ULL)               /* Too large for a BQN number */
#define MESSY_TURN    (2 * 3.14159265f)
#define MESSY_RGB(r, g, b) ((uint32_t)(r) << 16 | (g) << 8 | (b)) // Packs a colour

/* A point in the plane. */
typedef struct messy_point { float x, y; } messy_point, *messy_point_ref;
#define MESSY_ORIGIN ((messy_point){ .y = 0 })

typedef enum {
    MESSY_CIRCLE = 1 << 0,  // Round
    MESSY_BOX    = 1 << 1,  // Not round
#if MESSY_MAJOR > 2
    MESSY_STAR,
#endif
    MESSY_ANY = MESSY_CIRCLE | MESSY_BOX
} messy_kind;

/* A shape: an anonymous union, bit-fields and a link to another. */
struct messy_shape {
    messy_kind kind;
    union {
        struct { messy_point centre; float radius; } circle;
        messy_point corners[2];
    };
    unsigned visible : 1, layer : 4;
    struct messy_shape *next;
} typedef messy_shape;

typedef struct messy_scene messy_scene;  /* Opaque */
typedef bool (*messy_visitor)(const messy_shape *shape, void *context);

MESSY_API extern int messy_scene_count;  // Scenes now open

/* double messy_area(messy_shape shape, int retired); */
MESSY_API double
messy_area MESSY_PARAMS((
    const messy_shape *shape   /* may not be null */
));  /* The area that a shape covers */

/**
 * Opens a scene, and gives 0 on success.
 * @param out receives the handle
 */
MESSY_API int messy_open(const char *title, messy_scene **out);
MESSY_API int messy_close(messy_scene *scene), messy_reset(messy_scene *scene); // 0 on success
MESSY_API const char *messy_title(const messy_scene *scene);
MESSY_API const char *messy_title(const messy_scene *);
MESSY_API messy_point (messy_middle)(const messy_point points[], size_t count); // Their mean
MESSY_API void messy_each(messy_scene *scene, messy_visitor visit, void *context);
MESSY_API int messy_log(const char *format, ...) __attribute__((format(printf, 1, 2)));

#ifdef __cplusplus
}
#endif
#endif /* MESSY_H */
