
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
  return h2bqn_on_bqn_thread && h2bqn_held[shape_][slot_].live_;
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

/* Pointers to the result in a shape's frame, and then to each argument. */
H2BQN_EXPORT void *const *h2bqn_frame(int shape_) { return h2bqn_frames[shape_]; }

/* Gives a C function that calls handler_, or null when its shape has none to spare.
   Slots are taken in turn, so that a released one stays silent for as long as it can. */
H2BQN_EXPORT void *h2bqn_hold(int shape_, h2bqn_value handler_) {
  static int next_[H2BQN_SHAPES];
  for (int tried_ = 0; tried_ < H2BQN_SLOTS; tried_++) {
    int slot_ = next_[shape_] = (next_[shape_] + 1) % H2BQN_SLOTS;
    if (h2bqn_held[shape_][slot_].live_) continue;
    h2bqn_held[shape_][slot_].live_ = 1;
    h2bqn_held[shape_][slot_].handler_ = handler_;
    return (void *)h2bqn_entries[shape_][slot_];
  }
  h2bqn_free(handler_);
  return 0;
}

H2BQN_EXPORT void h2bqn_release(void *entry_) {
  for (int shape_ = 0; shape_ < H2BQN_SHAPES; shape_++) {
    for (int slot_ = 0; slot_ < H2BQN_SLOTS; slot_++) {
      if (!h2bqn_held[shape_][slot_].live_) continue;
      if ((void *)h2bqn_entries[shape_][slot_] != entry_) continue;
      h2bqn_held[shape_][slot_].live_ = 0;
      h2bqn_free(h2bqn_held[shape_][slot_].handler_);
    }
  }
}
