# Tells apart the ways in which an argument can be given. Each is a "look". For a pointer:
#   "pointer", @, 0, "function"
#   "members"                    a namespace that is no pointer
#   "text", "numbers", "objects", "items"   an array, by its first element; an empty one is "items"
#   ⟨mode, type, kind⟩           a parcel, from ffi.In, ffi.Out or ffi.InOut
#   "other"                      a mistake
#
# A parcel is a 1-modifier that gives ⟨look, contents⟩ for any operand. No other argument is a
# modifier, so it cannot be taken for a pointer or a list, and it costs little to make.

⟨In, Out, InOut, KindOf, AsCount, AsShape, Look, LookFor, IsParcel, IsArray, IsValue⟩⇐
⟨Expected, _surfaced, _within_⟩ ← •Import "../base/errors.bqn"
⟨Whole⟩ ← •Import "../values/integers.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"

Parcel ← {
  inside ← 𝕩
  {𝕗 ⋄ inside}
}

kinds ← "items"‿"numbers"‿"text" ∾ 4⥊<"objects"
ArrayKind ← {0=≠⥊𝕩 ? "items" ; (•Type ⊑𝕩) ⊑ kinds}
# The kind of what holds elements: an array's look, or "columns". An atom counts as one element.
KindOf ← {6=•Type 𝕩 ? ¬IsPointer 𝕩 ? "columns" ; ArrayKind 𝕩}
# Whether 𝕩 is a record itself, and no pointer to one.
IsValue ← {0=•Type 𝕩 ? 1 ; 6=•Type 𝕩 ? ¬IsPointer 𝕩 ; 0}
# Whether the look 𝕩 is a parcel's; and whether it is that or an array's.
IsParcel ← 1<≡
IsArray ← {(IsParcel 𝕩) ∨ ⊑(<𝕩)∊kinds∾<"string"}

AsCount ← 0‿(2⋆53)⊸Whole
# The shape that 𝕩 stands for.
AsShape ← {
  1=•Type 𝕩 ? ⟨AsCount 𝕩⟩ ;
  1==𝕩 ? AsCount¨ 𝕩 ;
  "a count or a shape" Expected 𝕩
}

# 𝕨 is the C name of the elements' type. Without it, they have the type that is pointed to.
In ← {Parcel ⟨"In", 𝕨⊣@, KindOf 𝕩⟩‿𝕩}
InOut ← {Parcel ⟨"InOut", 𝕨⊣@, KindOf 𝕩⟩‿𝕩}
single ← Parcel ⟨"Out"‿@‿"one", ⟨⟩⟩
OutShape ← AsShape _within_ "ffi.Out" _surfaced
Out ← {
  𝕊 ⟨⟩: single ;
  name 𝕊 ⟨⟩: Parcel ⟨"Out"‿name‿"one", ⟨⟩⟩ ;
  Parcel ⟨⟨"Out", 𝕨⊣@, "many"⟩, OutShape 𝕩⟩
}

Look ← {
  0=•Type 𝕩 ? ArrayKind 𝕩 ;
  𝕊 parcel: 4=•Type 𝕩 ? Inside ← @ _parcel ⋄ 0=•Type inside ? ⊑inside ;
  6=•Type 𝕩 ? (IsPointer 𝕩) ⊑ "members"‿"pointer" ;
  (𝕩≡@)∨𝕩≡0 ? 𝕩 ;
  3=•Type 𝕩 ? "function" ;
  "other"
}
ValueLook ← {1=•Type 𝕩 ? (𝕩<0)⊑"number"‿"negative" ; (0=•Type 𝕩)⊑"atom"‿"list"}
# The look of 𝕩 for a parameter. Unless that is `picky` (see learner.bqn), some are not told apart.
LookFor ← {
  param‿0 𝕊 ·: ¬param.pointer ? "value" ;
  param‿1 𝕊 ·: ¬param.pointer ? ValueLook 𝕩 ;
  param‿· 𝕊 ·: param.mode≢@ ? 𝕨 (•Import "../shaped/modes.bqn").LookFor 𝕩 ;
  ·‿0 𝕊 ·: 6=•Type 𝕩 ? "namespace" ;
  param‿0 𝕊 ·: (0=•Type 𝕩) ∧ param.code≡"str" ? "string" ;
  Look 𝕩
}
