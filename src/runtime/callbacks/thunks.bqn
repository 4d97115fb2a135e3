# Hands out C functions, which the machine code (x86-64.s, aarch64.s) runs.
#
# Each is a "thunk", which jumps to the shared code with the address of its "slot". A slot is four
# words: that code, a plan (see plans.bqn), a value and a state. In state 0 it gives C zero. In state
# 1 it is a callback, and the value is a BQN function. In state 2 it is a relay, and the value is the
# address of a C function.

⟨Take⟩⇐
⟨Offset, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨Owned⟩ ← •Import "interpreter.bqn"
⟨NewBlock⟩ ← •Import "executable.bqn"

# One that is given back rests for a while before it is used again, in case C still calls it.
ready ← resting ← ⟨⟩

Thunk ← {𝕊 address‿slot‿code:
  address ⇐
  pointer ⇐ Pointer address
  ⟨Write⟩ ← slot.Cast "u64"
  0 Write code
  # C holds only `Enter`, so a callback may release itself.
  Handle ← ⊢
  Enter ← {Handle 𝕩}
  2 (slot.Cast "u64:i32").Write Owned enter

  Serve ⇐ {plan 𝕊 handler:
    handle ↩ handler
    1‿3 Write¨ plan‿1
  }
  Relay ⇐ 1‿3 Write¨ ⋈⟜2
  Aim ⇐ 2⊸Write
  GiveBack ⇐ {
    3 Write 0
    Handle ↩ ⊢
    resting ∾↩ 𝕩
  }
}

thunks ← slots ← count ← code ← 0
Fresh ← {𝕊:
  {𝕊: thunks‿slots‿count‿code ↩ NewBlock @}⍟(count=0) @
  count -↩ 1
  Thunk ⟨thunks+32×count, slots Offset 32×count, code⟩
}
Reused ← {𝕊:
  {𝕊: ready‿resting ↩ resting‿⟨⟩}⍟(0=≠ready) @
  first ← ⊑ready
  ready ↓˜↩ 1
  first
}
Take ← {𝕊:
  (0<≠ready) ∨ 256≤≠resting ? Reused @ ;
  0<≠resting ? Fresh⎊Reused @ ;
  Fresh @
}
