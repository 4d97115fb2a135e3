
/* Local names end in an underscore, to stay clear of the headers' macros. */
#ifdef _WIN32
#define H2BQN_EXPORT __declspec(dllexport)
#define H2BQN_HIDDEN
#else
#define H2BQN_HIDDEN __attribute__((visibility("hidden")))
#define H2BQN_EXPORT __attribute__((visibility("default")))
#endif

/* The bindings make their own machine code for callbacks. Where a system forbids that, they use this
   copy. Each of its 4,096 thunks takes 32 bytes, and jumps to the address at the start of its slot. */
__attribute__((used)) H2BQN_HIDDEN void *h2bqn_slots[4096][4] __asm__("h2bqn_slots");

#if defined __x86_64__
#define H2BQN_THUNK "endbr64\n leaq h2bqn_slots+h2bqn_at(%rip), %r11\n jmp *(%r11)\n"
#elif defined __APPLE__
#define H2BQN_THUNK \
  "adrp x17, h2bqn_slots@PAGE+h2bqn_at\n add x17, x17, h2bqn_slots@PAGEOFF+h2bqn_at\n ldr x16, [x17]\n br x16\n"
#else
#define H2BQN_THUNK \
  "hint 34\n adrp x17, h2bqn_slots+h2bqn_at\n add x17, x17, :lo12:h2bqn_slots+h2bqn_at\n ldr x16, [x17]\n br x16\n"
#endif

/* Windows' longjmp has to be told how to unwind the code's frame. */
#ifdef _WIN32
#define H2BQN_UNWOUND(code) \
  ".seh_proc h2bqn_code\n .seh_pushreg %rbp\n .seh_setframe %rbp, 0\n .seh_endprologue\n" code ".seh_endproc\n"
#define H2BQN_JUMP ".section .drectve\n .ascii \" -export:h2bqn_jump\"\n .text\n .globl h2bqn_jump\n h2bqn_jump:\n"
#elif defined __APPLE__
#define H2BQN_UNWOUND(code) code
#define H2BQN_JUMP ".globl _h2bqn_jump\n _h2bqn_jump:\n"
#else
#define H2BQN_UNWOUND(code) code
#define H2BQN_JUMP ".globl h2bqn_jump\n .type h2bqn_jump, %function\n h2bqn_jump:\n"
#endif

/* The first thunk is exported, as h2bqn_jump, and the code follows the last. */
__asm__(".text\n .balign 32\n" H2BQN_JUMP "h2bqn_thunks:\n .set h2bqn_at, 0\n"
        ".rept 4096\n" H2BQN_THUNK ".balign 32\n .set h2bqn_at, h2bqn_at+32\n .endr\n"
        "h2bqn_code:\n" H2BQN_UNWOUND(H2BQN_MACHINE_CODE));

extern const char h2bqn_thunks[] __asm__("h2bqn_thunks") H2BQN_HIDDEN;
H2BQN_EXPORT const void *h2bqn_pool(int slots_) { return slots_ ? (const void *)h2bqn_slots : h2bqn_thunks; }
