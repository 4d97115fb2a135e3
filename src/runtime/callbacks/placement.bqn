# Where the arguments and the result of a call lie. The generator has said which kinds of register
# each type takes (see src/target/classify.ts), so all that is left is to count those off.
#
# Places are offsets in the "frame", which is how the machine code keeps a call:
#     0   integer registers, from 16 on x86-64     240   integer results
#    64   vector registers, 16 bytes each          256   vector results, then x87 ones from 288
#   192   arm64's x8                               320   room for a `va_list`
#   200   the bases of moves (see plans.bqn)     448   the caller's stack
#
# A "spot" is a namespace for one value:
#   size, signed   `signed` is @ for what is no number, and so is never widened
#   indirect       1 if only its address is passed
#   pieces         each ⟨place, offset in the value, size⟩; or the one piece of the address

⟨native, Placed, Up⟩⇐
⟨os, windows⟩ ← •Import "../base/system.bqn"
⟨HasRow, RowOf, TypeOf⟩ ← •Import "../values/types.bqn"
⟨arm⟩ ← •Import "interpreter.bqn"

native ← {arm ? (os≡"darwin") ⊑ "aapcs"‿"apple" ; windows ⊑ "sysv_abi"‿"ms_abi"}
Up ← ⊣×·⌈÷˜

Value ← {𝕊 code:
  type ← TypeOf code
  float ⇐ ⊑(<code)∊"f32"‿"f64"
  signed ⇐ {type.kind≡"scalar" ? 'i'=⊑type.name ; @}
  size‿align‿registers ⇐ {
    HasRow code∾'~' ? •ParseFloat¨⌾(2⊸↑) RowOf code∾'~' ;
    float ? ⟨type.size, type.size, "D"⟩ ;
    ⟨type.size, type.align⌈8×signed≡@, {type.size>16 ? "M" ; (⌈type.size÷8)⥊"I"}⟩
  }
  # Microsoft's convention returns a 16-byte integer or vector in a vector register.
  long ⇐ (size=16) ∧ ⊑(⊑code)∊"iu["
}
address ← Value "*"

# The pieces of the value 𝕩, where the next registers of each kind are at the places 𝕨.
InRegisters ← {integer‿vector 𝕊 ⟨size, registers⟩:
  unit ← (size÷1⌈≠registers) ⌈ 8×¬arm∧∨´registers='D'
  offsets ← unit×↕≠registers
  kinds ← "IDXN"⊐registers
  places ← (kinds⊏integer‿vector‿288‿0) + (kinds⊏8‿16‿16‿0)×⊒kinds
  (kinds<3) / places ∾¨ offsets ⋈¨ unit⌊size-offsets
}
Spot ← {indirect‿pieces 𝕊 ⟨size, signed⟩: indirect‿pieces‿size‿signed ⇐}

# The spots of a call. 𝕨 is its convention and its number of fixed arguments, and 𝕩 the codes of the
# result and the arguments. It also gives how many registers and how much of the frame they take.
Placed ← {convention‿fixed 𝕊 codes:
  ms‿sysv‿apple ← convention⊸≡¨ "ms_abi"‿"sysv_abi"‿"apple"
  values ← Value¨ codes
  disputed ← (¬ms) ∧ {"?"≡𝕩.registers}¨ values
  {!"compilers differ on how to pass "∾𝕩∾" by value. It needs --shim, and a declared type that is not variadic"}¨ disputed/codes
  integers ⇐ vectors ⇐ 0
  end ⇐ 448+32×ms

  OnStack ← {align 𝕊 ⟨size⟩:
    at ← 448 + align Up end-448
    end ↩ at + align Up size
    (size>0) / ⟨at‿0‿size⟩
  }
  # Each of these gives ⟨indirect, pieces⟩ for the next argument. 𝕨 is 1 for an extra one.
  SystemV ← {
    counts ← integers‿vectors + +´˘"ID"=⌜𝕩.registers
    (∧´counts≤6‿8) ∧ ¬∨´𝕩.registers∊"MX" ?
      pieces ← (16‿64+8‿16×integers‿vectors) InRegisters 𝕩
      integers‿vectors ↩ counts
      0‿pieces ;
    ⟨0, (8⌈𝕩.align) OnStack 𝕩⟩
  }
  Microsoft ← {
    ¬⊑𝕩.size∊1‿2‿4‿8 ? 1⌾⊑ 𝕨 𝕊 address ;
    4<integers +↩ 1 ? ⟨0, 8 OnStack 𝕩⟩ ;
    places ← ⟨48+16×integers, integers⊑0‿40‿32‿48‿56⟩
    ⟨0, ∾⟜⟨0, 𝕩.size⟩¨ ⟨𝕩.float, 𝕨∨¬𝕩.float⟩ / places⟩
  }
  Arm64 ← {
    "M"≡𝕩.registers ? 1⌾⊑ 𝕨 𝕊 address ;
    apple∧𝕨 ? ⟨0, 8 OnStack 𝕩⟩ ;
    counts ← +´˘"ID"=⌜𝕩.registers
    integers (2⊸Up)⍟((¬apple) ∧ (𝕩.align=16) ∧ 2=⊑counts)↩
    pieces ← (0‿64+8‿16×integers‿vectors) InRegisters 𝕩
    integers‿vectors +↩ counts
    ∧´(counts=0) ∨ 8≥integers‿vectors ? 0‿pieces ;
    ⟨0, (𝕩.align⌈8×¬apple) OnStack 𝕩⟩
  }
  Next ← {ms ? 𝕨 Microsoft 𝕩 ; sysv ? SystemV 𝕩 ; 𝕨 Arm64 𝕩}

  returned ← ⊑values
  result ⇐ returned Spot˜ {
    0=𝕩.size ? 0‿⟨⟩ ;
    ms ? 𝕩.float∨𝕩.long ? 0‿⟨256‿0‿𝕩.size⟩ ;
    ms ? ⊑𝕩.size∊1‿2‿4‿8 ? 0‿⟨240‿0‿𝕩.size⟩ ;
    ms ∨ "M"≡𝕩.registers ? {arm ? 1‿⟨192‿0‿8⟩ ; 1⌾⊑ 0 Next address} ;
    ⟨0, 240‿256 InRegisters 𝕩⟩
  } returned
  x87 ⇐ sysv × +´'X'=returned.registers
  arguments ⇐ (fixed≤↕¯1+≠values) (Next Spot ⊢)¨ 1↓values
}
