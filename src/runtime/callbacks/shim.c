
/* Local names end in an underscore, to stay clear of the headers' macros. */
#ifdef _WIN32
#define H2BQN_EXPORT __declspec(dllexport)
#else
#define H2BQN_EXPORT __attribute__((visibility("default")))
#endif
#define H2BQN_SHARED static __attribute__((noinline))

/* A BQN value, and the functions of CBQN's bqnffi.h that h2bqn_start is given. */
typedef unsigned long long h2bqn_value;
static h2bqn_value (*h2bqn_call1)(h2bqn_value, h2bqn_value);
static h2bqn_value (*h2bqn_copy)(h2bqn_value);
static void (*h2bqn_free)(h2bqn_value);
static h2bqn_value (*h2bqn_number)(double);
static double (*h2bqn_take_number)(h2bqn_value);

/* What BQN must be told: that a callback came from another thread; that a function pointer was null. */
enum { h2bqn_strayed, h2bqn_was_null };
static int h2bqn_flags[2];
H2BQN_EXPORT int *h2bqn_flag(int which_) { return &h2bqn_flags[which_]; }

#define H2BQN_QUOTE(x) #x
#define H2BQN_SYMBOL(prefix, name) H2BQN_QUOTE(prefix) name
extern int h2bqn_write(int, const void *, __SIZE_TYPE__) __asm__(H2BQN_SYMBOL(__USER_LABEL_PREFIX__, "write"));

/* For a program that makes no further call, which would raise the error. */
__attribute__((destructor)) static void h2bqn_report(void) {
  static const char text_[] = "h2bqn: a callback was called on another thread, so C got zero from it\n";
  if (h2bqn_flags[h2bqn_strayed]) h2bqn_write(2, text_, sizeof text_ - 1);
}

/* h2bqn_jump goes on to the function that was last aimed at, with every register and the stack as
   they are. So it can be called as a function of any type. */
__attribute__((used)) static void *volatile h2bqn_target __asm__("h2bqn_target");
H2BQN_EXPORT int h2bqn_aim(void **cell_) {
  h2bqn_target = *cell_;
  return h2bqn_target != 0;
}
#if defined __x86_64__
H2BQN_EXPORT __attribute__((naked)) void h2bqn_jump(void) { __asm__("jmp *h2bqn_target(%rip)"); }
#elif defined __APPLE__
H2BQN_EXPORT __attribute__((naked)) void h2bqn_jump(void) {
  __asm__("adrp x16, h2bqn_target@PAGE\n ldr x16, [x16, h2bqn_target@PAGEOFF]\n br x16");
}
#else
__asm__(".pushsection .text\n .balign 4\n .globl h2bqn_jump\n .type h2bqn_jump, %function\n"
        "h2bqn_jump: hint 34\n adrp x16, h2bqn_target\n ldr x16, [x16, :lo12:h2bqn_target]\n br x16\n"
        ".popsection");
#endif

/* A va_list as a function that takes one is given it. */
#if defined __aarch64__ && !defined __APPLE__
#define H2BQN_EXTRAS(list) (void *)&list
#else
#define H2BQN_EXTRAS(list) (void *)list
#endif

/* A shape's frame is pointers to its result and then to each argument. */
struct h2bqn_shape {
  void *const *frame_;
  void (*const *entries_)(void);
  int slots_;
};

#ifdef _WIN32
/* MinGW's thread-local variables need its own DLLs. */
__declspec(dllimport) unsigned long GetCurrentThreadId(void);
static unsigned long h2bqn_bqn_thread;
#define H2BQN_CLAIM_THREAD() (h2bqn_bqn_thread = GetCurrentThreadId())
#define h2bqn_on_bqn_thread (h2bqn_bqn_thread == GetCurrentThreadId())
#else
static __thread int h2bqn_on_bqn_thread;
#define H2BQN_CLAIM_THREAD() (h2bqn_on_bqn_thread = 1)
#endif

static struct {
  int live_;
  h2bqn_value handler_;
} h2bqn_held[H2BQN_SHAPES][H2BQN_SLOTS];

/* On another thread, or once it is released, a callback does not run, and C gets zero. */
static int h2bqn_may_enter(int shape_, int slot_) {
  if (!h2bqn_held[shape_][slot_].live_) return 0;
  if (!h2bqn_on_bqn_thread) __atomic_store_n(&h2bqn_flags[h2bqn_strayed], 1, __ATOMIC_SEQ_CST);
  return h2bqn_on_bqn_thread;
}

/* Runs a callback whose arguments are in its shape's frame. Gives whether it left a result there. */
static int h2bqn_enter(int shape_, int slot_) {
  /* A copy, because the callback may release itself. */
  h2bqn_value handler_ = h2bqn_copy(h2bqn_held[shape_][slot_].handler_);
  h2bqn_value nothing_ = h2bqn_number(0);
  double answered_ = h2bqn_take_number(h2bqn_call1(handler_, nothing_));
  h2bqn_free(nothing_);
  h2bqn_free(handler_);
  return answered_ != 0;
}
/* The functions for each shape. */

H2BQN_EXPORT void h2bqn_start(void *call1_, void *copy_, void *free_, void *number_, void *take_) {
  h2bqn_call1 = (h2bqn_value(*)(h2bqn_value, h2bqn_value))call1_;
  h2bqn_copy = (h2bqn_value(*)(h2bqn_value))copy_;
  h2bqn_free = (void (*)(h2bqn_value))free_;
  h2bqn_number = (h2bqn_value(*)(double))number_;
  h2bqn_take_number = (double (*)(h2bqn_value))take_;
  H2BQN_CLAIM_THREAD();
}

H2BQN_EXPORT void *const *h2bqn_frame(int shape_) { return h2bqn_shapes[shape_].frame_; }

/* Gives a C function that calls handler_, or null when its shape has none to spare.
   Slots are taken in turn, so that a released one stays silent for as long as it can. */
H2BQN_EXPORT void *h2bqn_hold(int shape_, h2bqn_value handler_) {
  static int next_[H2BQN_SHAPES];
  int slots_ = h2bqn_shapes[shape_].slots_;
  for (int tried_ = 0; tried_ < slots_; tried_++) {
    int slot_ = next_[shape_] = (next_[shape_] + 1) % slots_;
    if (h2bqn_held[shape_][slot_].live_) continue;
    h2bqn_held[shape_][slot_].live_ = 1;
    h2bqn_held[shape_][slot_].handler_ = handler_;
    return (void *)h2bqn_shapes[shape_].entries_[slot_];
  }
  h2bqn_free(handler_);
  return 0;
}

H2BQN_EXPORT void h2bqn_release(void *entry_) {
  for (int shape_ = 0; shape_ < H2BQN_SHAPES; shape_++) {
    for (int slot_ = 0; slot_ < h2bqn_shapes[shape_].slots_; slot_++) {
      if (!h2bqn_held[shape_][slot_].live_) continue;
      if ((void *)h2bqn_shapes[shape_].entries_[slot_] != entry_) continue;
      h2bqn_held[shape_][slot_].live_ = 0;
      h2bqn_free(h2bqn_held[shape_][slot_].handler_);
    }
  }
}
