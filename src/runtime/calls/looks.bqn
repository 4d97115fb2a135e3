# Tells apart the ways in which a pointer argument can be given. Each is a "look":
#   "pointer", @, 0, "function"
#   "text", "numbers", "items"   an array, by its first element; an empty one is "items"
#   ⟨mode, type, kind⟩           a parcel, from ffi.In, ffi.Out or ffi.InOut
#   "other"                      a mistake
#
# A parcel is a 1-modifier that gives ⟨look, contents⟩ for any operand. No other argument is a
# modifier, so it cannot be taken for a pointer or a list, and it costs little to make.

⟨In, Out, InOut, KindOf, AsCount, AsShape, Look⟩⇐
⟨Expected, _surfaced, _within_⟩ ← •Import "../base/errors.bqn"
⟨Whole⟩ ← •Import "../values/integers.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"

Parcel ← {
  inside ← 𝕩
  {𝕗 ⋄ inside}
}

ArrayKind ← {0=≠⥊𝕩 ? "items" ; (•Type ⊑𝕩) ⊑ kinds}
kinds ← "items"‿"numbers"‿"text" ∾ 4⥊<"items"
# The kind of what holds elements: an array's look, or "columns". An atom counts as one element.
KindOf ← {6=•Type 𝕩 ? ¬IsPointer 𝕩 ? "columns" ; ArrayKind 𝕩}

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
  6=•Type 𝕩 ? "pointer" ;
  (𝕩≡@)∨𝕩≡0 ? 𝕩 ;
  3=•Type 𝕩 ? "function" ;
  "other"
}
