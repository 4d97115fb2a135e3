// The machine code behind every callback and relay on arm64. It works as x86-64.s does, which has
// more comments. x18 belongs to the system, and is not touched.

        .set INTEGERS, 0                // x0 to x7
        .set VECTORS, 64                // q0 to q7
        .set RESULT_ADDRESS, 192        // x8
        .set SELF, 200
        .set INNER, 208
        .set BUFFER, 216
        .set ZERO, 224
        .set INTEGER_RESULTS, 240       // x0, x1
        .set VECTOR_RESULTS, 256        // q0 to q3
        .set SAVED, 400                 // x19 to x21
        .set LINK, 432                  // x29, x30
        .set STACK, 448

        .include "layout.s"

        .text

// Each C function that is handed out is a copy of this. Its slot lies 64 KiB after it.
thunk:  hint 34                         // bti c
        adr x17, thunk + 65536
        ldr x16, [x17]
        br x16
        .balign 32, 0

// x19 holds the plan, x20 the slot and x21 the frame.
enter:  hint 34
        sub sp, sp, STACK
        stp x29, x30, [sp, LINK]
        add x29, sp, LINK
        stp x19, x20, [sp, SAVED]
        str x21, [sp, SAVED + 16]
        mov x21, sp
        mov x20, x17
        ldr x19, [x20, SLOT_PLAN]
        stp x0, x1, [sp, INTEGERS]
        stp x2, x3, [sp, INTEGERS + 16]
        stp x4, x5, [sp, INTEGERS + 32]
        stp x6, x7, [sp, INTEGERS + 48]
        stp q0, q1, [sp, VECTORS]
        stp q2, q3, [sp, VECTORS + 32]
        stp q4, q5, [sp, VECTORS + 64]
        stp q6, q7, [sp, VECTORS + 96]
        str x8, [sp, RESULT_ADDRESS]
        str x21, [sp, SELF]
        str xzr, [sp, ZERO]
        ldr x0, [x19, PLAN_BUFFER]
        str x0, [sp, BUFFER]
        ldr x0, [x20, SLOT_STATE]
        cmp x0, 1
        b.hi relay
        b.lo silent

        // A callback. Only the interpreter's own thread may touch the buffer.
        ldr x9, [x19, PLAN_BQN]
        ldr x9, [x9, BQN_THREAD_SELF]
        blr x9
        ldr x9, [x19, PLAN_BQN]
        ldr x1, [x9, BQN_THREAD]
        cmp x0, x1
        b.ne strayed
        ldr x10, [x19, PLAN_BEFORE]
        bl moves
        ldr x0, [x20, SLOT_VALUE]
        ldr x1, [x9, BQN_ARGUMENT]
        ldr x9, [x9, BQN_CALL1]
        blr x9
        ldr x9, [x19, PLAN_BQN]
        ldr x9, [x9, BQN_FREE]
        blr x9
        b answer

strayed:
        ldr x0, [x9, BQN_ALARM]
        str x0, [x9, BQN_STRAYED]
        ldr x9, [x19, PLAN_ELSEWHERE]
        cbz x9, silent
        ldr x0, [sp, INTEGERS]
        blr x9
silent: ldr x0, [x19, PLAN_ZEROS]
        str x0, [x21, BUFFER]
answer: ldr x10, [x19, PLAN_AFTER]
        bl moves
        mov sp, x21
        ldp x0, x1, [sp, INTEGER_RESULTS]
        ldp q0, q1, [sp, VECTOR_RESULTS]
        ldp q2, q3, [sp, VECTOR_RESULTS + 32]
        ldp x19, x20, [sp, SAVED]
        ldr x21, [sp, SAVED + 16]
        ldp x29, x30, [sp, LINK]
        add sp, sp, STACK
        ret

        // A relay fills an inner frame, and calls its target from that.
relay:  ldr x0, [x19, PLAN_ROOM]
        sub x0, x21, x0
        and sp, x0, -64
        mov x0, sp
        str x0, [x21, INNER]
        ldr x10, [x19, PLAN_BEFORE]
        bl moves
        ldp x0, x1, [sp, INTEGERS]
        ldp x2, x3, [sp, INTEGERS + 16]
        ldp x4, x5, [sp, INTEGERS + 32]
        ldp x6, x7, [sp, INTEGERS + 48]
        ldp q0, q1, [sp, VECTORS]
        ldp q2, q3, [sp, VECTORS + 32]
        ldp q4, q5, [sp, VECTORS + 64]
        ldp q6, q7, [sp, VECTORS + 96]
        ldr x8, [sp, RESULT_ADDRESS]
        add sp, sp, STACK
        ldr x9, [x20, SLOT_VALUE]
        blr x9
        sub sp, sp, STACK
        stp x0, x1, [sp, INTEGER_RESULTS]
        stp q0, q1, [sp, VECTOR_RESULTS]
        stp q2, q3, [sp, VECTOR_RESULTS + 32]
        b answer

// Makes the moves at x10, from x1 to x0. It changes only x0 to x5 and x10.
next:   add x10, x10, 28
moves:  ldpsw x0, x2, [x10]
        tbnz x0, 63, 3f
        ldr x0, [x21, x0]
        add x0, x0, x2
        ldpsw x1, x2, [x10, 8]
        ldr x1, [x21, x1]
        add x1, x1, x2
        ldp w2, w3, [x10, 16]
        cbnz w2, 1f
        str x1, [x0]
        b next
1:      ldrsb w4, [x1], 1
        strb w4, [x0], 1
        subs w2, w2, 1
        b.ne 1b
        ldr w5, [x10, 24]               // the padding is zeros, or the sign of the last byte
        and w4, w5, w4, asr 7
2:      subs w3, w3, 1
        b.mi next
        strb w4, [x0], 1
        b 2b
3:      ret
