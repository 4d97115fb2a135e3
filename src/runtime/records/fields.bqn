# One record as a namespace of its members, and back.

⟨_labelled_, Unpack, Pack⟩⇐
⟨Join, _memo⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨Offset⟩ ← •Import "../base/pointers.bqn"
⟨Exact, IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"
⟨Allocate, Free⟩ ← •Import "../arrays/memory.bqn"
⟨BqnNames, Getter, Matched, Member, MembersOf, Setter⟩ ← •Import "members.bqn"

HoldsRecords ← {
  type ← TypeOf 𝕩
  type.kind≡"array" ? type.count>0 ? (IsRecord∨HoldsRecords) type.element ;
  0
}

Labeller ← {
  names ← "⟨" ∾ ("," Join 𝕩) ∾ "⟩"
  •BQN ∾⟨"{𝕊 ", names, ": ", names, "⇐}"⟩
} _memo
# The namespace that has `𝔽 member` for each member of the code 𝕩 that 𝔾 accepts.
_labelled_ ← {F _𝕣_ Wanted code:
  members ← MembersOf code
  kept ← Wanted¨ members
  (Labeller kept/BqnNames code) {𝕎𝕩} F¨ kept/members
}

# The record of `code` at 𝕩. Its flexible array, if any, is there only if the memory is `lasting`.
Unpack ← {code‿lasting 𝕊 p:
  Value ← {
    IsRecord 𝕩.code ? 𝕩.code‿lasting Unpack p Offset 𝕩.at ;
    HoldsRecords 𝕩.code ?
      ⟨count, element⟩ ← TypeOf 𝕩.code
      {Value Member ⟨"", element, 𝕩, 0, 0⟩}¨ 𝕩.at + (TypeOf element).size×↕count ;
    (𝕩 Getter p) {𝕎𝕩} @
  }
  Value _labelled_ {lasting ∨ 0<(TypeOf 𝕩.code).size} code
}

# What •FFI takes for the record of the code 𝕨 whose members the namespace 𝕩 gives.
Pack ← {code 𝕊 given:
  members ← code Matched given
  ⟨size, align⟩ ← TypeOf code
  p ← Allocate size‿align
  Set ← {𝕊 member‿value: (member Setter p) {𝕎𝕩} value} _within_ {"field "∾(⊑𝕩).name}
  Set¨⎊{𝕊: Free p ⋄ (•CurrentError @)!0} members
  packed ← (code Exact p).Read 0
  Free p
  packed
}
