# `ffi.Functions`: the function pointers in a record, as a namespace of functions.

⟨Functions⟩⇐
⟨Split, _memo⟩ ← •Import "../base/text.bqn"
⟨NonNull, Offset⟩ ← •Import "../base/pointers.bqn"
⟨IsFunction, IsRecord⟩ ← •Import "../values/types.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨IsValue⟩ ← •Import "../calls/looks.bqn"
⟨_briefly⟩ ← •Import "../arrays/memory.bqn"
⟨Store⟩ ← •Import "../arrays/transfer.bqn"
⟨MembersOf⟩ ← •Import "../records/members.bqn"
⟨Labeller⟩ ← •Import "../records/fields.bqn"
⟨AtAddress, InVariable⟩ ← •Import "through.bqn"

# The function that gives the namespace for a record of the type named 𝕩.
Maker ← {𝕊 name:
  code ← ⊑Sized name
  (name∾" is no struct or union, so it has no members") ! IsRecord code
  callable ← {'*'=⊑𝕩.code ? IsFunction 1↓𝕩.code ; 0}¨ MembersOf code
  (name∾" has no member that is a function pointer") ! ∨´callable
  members ← callable/MembersOf code
  types ← {⟨∾⟨⊑⌽' ' Split name, ".", 𝕩.name⟩, 1↓𝕩.code, "str"⟩}¨ members
  label ← callable Labeller code
  Cells ← {𝕊 p: {(p Offset 𝕩.at).Cast "u64"}¨ members}
  {
    ¬IsValue 𝕩 ? Label types InVariable¨ Cells NonNull 𝕩 ;
    # A record that C gave as a value cannot change.
    Label types AtAddress¨ {{𝕩.Read 0}¨ Cells code Store ⟨𝕩⟩} _briefly 𝕩
  }
} _memo

Functions ← {(Maker 𝕨) {𝕎𝕩} 𝕩}
