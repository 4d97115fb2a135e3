# Hands out C functions, which the machine code (x86-64.s, aarch64.s) runs.
#
# Each is a "thunk", which jumps to the shared code with the address of its "slot". A slot is four
# words: that code, a plan (see plans.bqn), a value and a state. In state 0 it gives C zero. In state
# 1 it is a callback, and the value is a BQN function. In state 2 it is a relay, and the value is the
# address of a C function.

⟨bqn, Memory, Plan, Take⟩⇐
⟨lf⟩ ← •Import "../base/text.bqn"
⟨windows⟩ ← •Import "../base/system.bqn"
⟨At, Offset, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨Allocate⟩ ← •Import "../arrays/memory.bqn"
⟨Owned, SymbolAt⟩ ← •Import "interpreter.bqn"
⟨NewBlock⟩ ← •Import "executable.bqn"

# The address of lasting memory that holds the numbers 𝕩, of the •FFI type 𝕨.
Memory ← {
  p ← (Allocate ⟨8×≠𝕩, 8⟩).Cast 𝕨
  (↕≠𝕩) p.Write¨ 𝕩
  At p
}

# What the machine code needs in order to call BQN, as layout.s names it. A call from another thread
# sets the seventh word to the length of a message. The last two say where to write that, and what.
message ← "h2bqn: a callback was called on another thread, so C got zero from it"∾lf
self ← windows ⊑ "pthread_self"‿"GetCurrentThreadId"
thread ← (@ •FFI "u64"‿self) {𝕎𝕩} ⟨⟩
bqn ← "u64" Memory (SymbolAt¨ self‿"bqn_call1"‿"bqn_free") ∾ ⟨thread, 0, ≠message, 0, 2, "u8" Memory message-@⟩
4 ((Pointer bqn).Cast "u64:i32").Write Owned 0

# The address of a plan, from its lists of moves and its other words.
Plan ← {𝕊 before‿after‿⟨buffer, zeros, room, x87, elsewhere⟩:
  moves ← {"i32" Memory ∾𝕩∾⟨⟨¯1⟩⟩}¨ before‿after
  "u64" Memory moves ∾ buffer‿zeros‿room‿x87‿bqn‿elsewhere
}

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
