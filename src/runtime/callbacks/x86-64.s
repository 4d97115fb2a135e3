# The machine code behind every callback and relay on x86-64, for callers and callees of both the
# System V and the Microsoft convention. It saves the argument registers in a frame, and follows a
# plan that says which bytes go where. thunks.bqn describes slots, plans.bqn plans, and
# placement.bqn the frame. After a change, run `node scripts/machine-code.js`.

        .intel_syntax noprefix

        # The frame, as offsets from its start. It ends with the return address.
        .set INTEGERS, 16               # rdi, rsi, rdx, rcx, r8, r9
        .set VECTORS, 64                # xmm0 to xmm7
        .set SELF, 200
        .set INNER, 208
        .set BUFFER, 216
        .set ZERO, 224
        .set INTEGER_RESULTS, 240       # rax, rdx
        .set VECTOR_RESULTS, 256        # xmm0, xmm1
        .set X87_RESULTS, 288           # st0, st1
        .set STACK, 448
        .set FRAME, 16 - STACK          # its start, from rbp
        .set SAVED, FRAME - 128         # xmm8 to xmm15, which a Microsoft caller expects back
        .set BOTTOM, SAVED - 32         # a Microsoft callee may use these 32 bytes

        .include "layout.s"

        .text

# Each C function that is handed out is a copy of this. Its slot lies 64 KiB after it.
thunk:  endbr64
        lea r11, [rip + thunk + 65536]
        jmp [r11]
        .balign 32, 0xcc

# r12 holds the slot and rbx the plan. Windows is told only that rbp marks the frame.
enter:  endbr64
        push rbp
        mov rbp, rsp
        push rbx
        push r12
        lea rsp, [rbp + BOTTOM]
        mov r12, r11
        mov rbx, [r12 + SLOT_PLAN]
        lea rax, [rbp + FRAME]
        mov [rax + SELF], rax
        mov qword ptr [rax + ZERO], 0
        mov [rax + INTEGERS], rdi
        mov [rax + INTEGERS + 8], rsi
        mov [rax + INTEGERS + 16], rdx
        mov [rax + INTEGERS + 24], rcx
        mov [rax + INTEGERS + 32], r8
        mov [rax + INTEGERS + 40], r9
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movaps [rax + VECTORS + 16 * \n], xmm\n
        .endr
        .irp n, 8, 9, 10, 11, 12, 13, 14, 15
        movaps [rax + SAVED - FRAME + 16 * (\n - 8)], xmm\n
        .endr
        mov rcx, [rbx + PLAN_BUFFER]
        mov [rax + BUFFER], rcx
        cmp byte ptr [r12 + SLOT_STATE], 1
        ja relay
        jb silent

        # A callback. Only the interpreter's own thread may touch the buffer.
        mov rax, [rbx + PLAN_BQN]
        call [rax + BQN_THREAD_SELF]
        mov rcx, [rbx + PLAN_BQN]
        cmp rax, [rcx + BQN_THREAD]
        jne strayed
        mov r10, [rbx + PLAN_BEFORE]
        call moves
        # The interpreter may have either convention, so each argument goes in two registers.
        mov rax, [rbx + PLAN_BQN]
        mov rdi, [r12 + SLOT_VALUE]
        mov rsi, [rax + BQN_ARGUMENT]
        mov rcx, rdi
        mov rdx, rsi
        call [rax + BQN_CALL1]
        mov rdi, rax
        mov rcx, rax
        mov rax, [rbx + PLAN_BQN]
        call [rax + BQN_FREE]
        jmp answer

        # On another thread. A signal handler's plan names a C function to take the signal instead.
strayed:
        mov rax, [rcx + BQN_ALARM]
        mov [rcx + BQN_STRAYED], rax
        mov rax, [rbx + PLAN_ELSEWHERE]
        test rax, rax
        jz silent
        mov rdi, [rbp + FRAME + INTEGERS]
        call rax
silent: mov rax, [rbx + PLAN_ZEROS]
        mov [rbp + FRAME + BUFFER], rax
answer: mov r10, [rbx + PLAN_AFTER]
        call moves
        cmp byte ptr [rbx + PLAN_X87], 1
        jb done
        je 1f
        fld tbyte ptr [rbp + FRAME + X87_RESULTS + 16]
1:      fld tbyte ptr [rbp + FRAME + X87_RESULTS]

done:   lea rcx, [rbp + FRAME]
        .irp n, 8, 9, 10, 11, 12, 13, 14, 15
        movaps xmm\n, [rcx + SAVED - FRAME + 16 * (\n - 8)]
        .endr
        movaps xmm6, [rcx + VECTORS + 96]
        movaps xmm7, [rcx + VECTORS + 112]
        mov rdi, [rcx + INTEGERS]
        mov rsi, [rcx + INTEGERS + 8]
        mov rax, [rcx + INTEGER_RESULTS]
        mov rdx, [rcx + INTEGER_RESULTS + 8]
        movaps xmm0, [rcx + VECTOR_RESULTS]
        movaps xmm1, [rcx + VECTOR_RESULTS + 16]
        mov rbx, [rbp - 8]
        mov r12, [rbp - 16]
        leave
        ret

        # A relay fills an inner frame, and calls its target from that. Windows grows a stack only
        # as its pages are touched in order.
relay:  and rsp, -64
        mov rcx, [rbx + PLAN_ROOM]
1:      sub rsp, 64
        mov [rsp], rcx
        sub rcx, 64
        jg 1b
        mov [rbp + FRAME + INNER], rsp
        mov r10, [rbx + PLAN_BEFORE]
        call moves
        mov rdi, [rsp + INTEGERS]
        mov rsi, [rsp + INTEGERS + 8]
        mov rdx, [rsp + INTEGERS + 16]
        mov rcx, [rsp + INTEGERS + 24]
        mov r8, [rsp + INTEGERS + 32]
        mov r9, [rsp + INTEGERS + 40]
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movaps xmm\n, [rsp + VECTORS + 16 * \n]
        .endr
        add rsp, STACK
        mov eax, 8                      # a variadic callee is told how many vectors there may be
        call [r12 + SLOT_VALUE]
        sub rsp, STACK
        mov [rsp + INTEGER_RESULTS], rax
        mov [rsp + INTEGER_RESULTS + 8], rdx
        movaps [rsp + VECTOR_RESULTS], xmm0
        movaps [rsp + VECTOR_RESULTS + 16], xmm1
        cmp byte ptr [rbx + PLAN_X87], 1
        jb 1f
        fstp tbyte ptr [rsp + X87_RESULTS]
        je 1f
        fstp tbyte ptr [rsp + X87_RESULTS + 16]
1:      mov r10, [rbx + PLAN_AFTER]
        call moves
        jmp done

# Makes the moves at r10, from rsi to rdi.
next:   add r10, 28
moves:  mov eax, [r10]
        test eax, eax
        js 3f
        movsxd rdi, dword ptr [r10 + 4]
        add rdi, [rbp + FRAME + rax]
        mov eax, [r10 + 8]
        movsxd rsi, dword ptr [r10 + 12]
        add rsi, [rbp + FRAME + rax]
        mov ecx, [r10 + 16]
        test ecx, ecx
        jg 1f
        mov [rdi], rsi
        jmp next
1:      movzx eax, byte ptr [rsi]
        mov [rdi], al
        inc rsi
        inc rdi
        dec ecx
        jnz 1b
        sar al, 7                       # the padding is zeros, or the sign of the last byte
        and al, [r10 + 24]
        mov ecx, [r10 + 20]
2:      dec ecx
        js next
        mov [rdi + rcx], al
        jmp 2b
3:      ret
