# Checked mode: the `ffi` functions that make or use memory, with checks.

⟨Checked, Recast, Bounded⟩⇐
⟨IsText⟩ ← •Import "../base/text.bqn"
⟨_surfaced, _within_⟩ ← •Import "../base/errors.bqn"
⟨IsNull, IsPointer, Offset⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨AsCount, AsShape⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨_briefly⟩ ← •Import "../arrays/memory.bqn"
⟨Peek, Stored⟩ ← •Import "../arrays/transfer.bqn"
⟨Encoded⟩ ← •Import "../tools/memory-tools.bqn"
⟨Chars, UnitSize⟩ ← •Import "../tools/text-tools.bqn"
⟨RouteOf⟩ ← •Import "../records/view.bqn"
⟨RaisePostponed⟩ ← •Import "../callbacks/neighbours.bqn"
⟨IsPostponing⟩ ← •Import "../callbacks/postponed.bqn"
⟨At⟩ ← •Import "fences.bqn"
⟨BlockOf, Require, Tie⟩ ← •Import "blocks.bqn"
⟨Note⟩ ← •Import "pointees.bqn"
⟨_named_⟩ ← •Import "crashes.bqn"

# Fails unless 𝕨 bytes at 𝕩 may be used. What is no pointer is left to the function itself.
Needs ← {IsPointer 𝕩 ? 0‿𝕨 Require 𝕩 ⋄ 𝕩 ; 𝕩}
# The function 𝕩 of an offset and a pointer, which first checks for a value of the code 𝕨 there.
Bounded ← {code 𝕊 f: {⟨𝕨⊣0, (TypeOf code).size⟩ Require 𝕩 ⋄ 𝕨 F 𝕩}}
# The pointer 𝕩 as one that suits any parameter.
Recast ← {IsPointer 𝕩 ? "void" Note 𝕩 Tie 𝕩.Cast "" ; 𝕩}

# How many bytes `type` or `shape‿type` stands for.
Span ← {
  IsText 𝕩 ? 1⊑Sized 𝕩 ;
  𝕊 shape‿name: (×´AsShape shape) × 1⊑Sized name ;
  0
}

# How many bytes from 𝕩 have to be read to find a zero unit of 𝕨 bytes, where that is known.
Terminated ← {unit 𝕊 p:
  block ← BlockOf p
  {
    block≢@ ? 0=≠block.freer ?
      room ← 0 ⌈ (block.start+block.size) - At p
      bytes ← room Chars p
      unit × 1 + ⊑1⊐˜ ∧´˘ ⟨⌊room÷unit, unit⟩⥊bytes=@ ;
    0
  }
}
# 𝔽, which reads 𝕨 units of `𝔾 𝕩` bytes, or those up to a zero one.
_ended_ ← {IsPointer 𝕩 ? unit ← 𝔾 𝕩 ⋄ 𝕨 𝔽 (𝕨 unit⊸Terminated⊘(unit×AsCount∘⊣) 𝕩) Needs 𝕩 ; 𝕨 𝔽 𝕩}

# Fails unless the member at the path 𝕩 may be used, in the record of `code` at `p`.
Reach ← {code‿p 𝕊 path:
  ⟨hops, member⟩ ← code RouteOf path
  Hop ← {IsNull 𝕩 ? 𝕩 ; 𝕨‿8 Require 𝕩 ⋄ "*void" Peek 𝕩 Offset 𝕨}
  length ← {member.width>0 ? ⌈8÷˜member.shift+member.width ; (TypeOf member.code).size}
  member.at‿length Require p Hop´ ⌽hops
}
# The view `plain` of the memory 𝕩, which holds the type named 𝕨.
View ← {name 𝕊 p‿plain:
  _reaching ← {𝔽 _within_ {name∾"."∾𝕩}}
  # The view itself says what is wrong with a path.
  Check ← {(⊑Sized name) (1˙∘RouteOf)⎊0 𝕩 ? ⟨⊑Sized name, p⟩⊸Reach _reaching 𝕩 ⋄ 𝕩 ; 𝕩}
  Get ⇐ (plain.Get Check) _surfaced
  Set ⇐ plain.Set⊘(Check⊸plain.Set) _surfaced
  Ptr ⇐ plain.Ptr
  Value ⇐ Get∘""
}

# The function `F`, which is `ffi.𝕨`, with its checks.
WithChecks ← {
  "New" 𝕊 f: {(⊑Sized 𝕩) Note Tie˜ 𝕨 F 𝕩} ;
  "Copy" 𝕊 f: {(⊑Sized 𝕨) Note Tie˜ 𝕨 F 𝕩} ;
  "Cast" 𝕊 f: {p ← 𝕨 F 𝕩 ⋄ "void" Note (𝕩 Tie ⊢)⍟(IsPointer 𝕩) p} ;
  "Write" 𝕊 f: {
    name‿p 𝕊 array: IsText name ? IsPointer p ?
      count ← {1⊑(⊑Sized name) Stored name Encoded 𝕩} _briefly array
      (Span count‿name) Needs p
      𝕨 F 𝕩 ;
    𝕨 F 𝕩
  } ;
  "View" 𝕊 f: {IsPointer 𝕩 ? 𝕨 View ⟨𝕩, 𝕨 F 0 Needs 𝕩⟩ ; 𝕨 F 𝕩} ;
  "Str" 𝕊 f: F _ended_ (UnitSize 0⊸Needs) ;
  "Strs" 𝕊 f: F _ended_ 8 ;
  ⊑(<𝕨)∊"Bytes"‿"Chars" ? f ← 𝕩 ⋄ {𝕨 F (AsCount 𝕨⊣0) Needs 𝕩} ;
  ⊑(<𝕨)∊"Read"‿"Fields" ? f ← 𝕩 ⋄ {𝕨 F (Span⎊0 𝕨⊣@) Needs 𝕩} ;
  𝕩
}
Checked ← {
  f ← 𝕨 WithChecks 𝕩
  # It may have used a copy that has expired.
  {IsPostponing @ ? RaisePostponed 𝕩 ; 𝕩} F _named_ ("ffi."∾𝕨)
}
