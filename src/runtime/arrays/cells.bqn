# The carriers (see carriers.bqn) of all but numbers: records, arrays, pointers and wide numbers.

⟨CellCarrier, LeavesOf⟩⇐
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Deepest, IsNumeric, TypeOf⟩ ← •Import "../values/types.bqn"
⟨Carrier, CarrierOf, CodecOf, Reshaped⟩ ← •Import "carriers.bqn"

# ⟨code, shape⟩ if the values of 𝕩 are regular arrays of one type of number, and otherwise ⟨⟩.
LeavesOf ← {
  type ← TypeOf 𝕩
  Within ← {count 𝕊 code: leaves ← LeavesOf code ⋄ 0<≠leaves ? count⊸∾⌾(1⊸⊑) leaves ; ⟨⟩}
  {
    IsNumeric 𝕩 ? ⟨𝕩, ⟨⟩⟩ ;
    type.kind≡"array" ? type.count Within type.element ;
    type.kind≡"record" ? 1=≠⍷type.codes ? ¬⊑(<"-")∊type.names ? (≠type.codes) Within ⊑type.codes ;
    ⟨⟩
  } 𝕩
}
# For such values when they are given as one array of numbers, which then needs no taking apart.
Merged ← {𝕊 code‿·‿trusted:
  leafCode‿shape ← LeavesOf code
  leaf ← CarrierOf leafCode‿"numbers"‿trusted
  count ← ×´shape
  loose ← (TypeOf code).kind≡"array"
  To ← {
    (⊑count∊×`⌽≢𝕩) ∨ (loose∨1==𝕩) ∧ 0=count|≠⥊𝕩 ? leaf.To 𝕩 ;
    (CodecOf code).In ⊏⍟(1<=) 𝕩
    ("a multiple of "∾(•Repr count)∾" numbers") Expected 𝕩
  }
  From ← {(leaf.From 𝕩) {<˘⟨𝕨÷˜≠𝕩, 𝕨⟩⥊𝕩}´ shape}
  Carrier ⟨code, leaf.unit, leaf.Zeros count, to, from, leaf.like⟩
}

# For any other values, which are cells of the array. •FFI takes no list of pointers or of bare bits,
# so each of those goes into a struct of its own.
Cells ← {𝕊 code‿kind‿trusted:
  ⟨flat, Blank, Spell⟩ ← type ← TypeOf code
  compound ← ⊑(<type.kind)∊"record"‿"array"
  unit‿zero‿Ins‿From‿CellRank ← {
    trusted ∧ compound ∧ flat ∧ ⊑(<kind)∊"numbers"‿"items" ? ⟨Spell 0‿0‿0, Blank 0, ⊢, ⊢, kind≡"numbers"⟩ ;
    ⟨Ins, Outs⟩ ← codec ← CodecOf code
    exact ← Deepest 1‿0‿code
    boxed ← ⟨"{"∾exact∾"}", ⟨Blank 1⟩, ⋈¨ Ins, Outs ⊑¨⟩
    (compound ⊑ ⟨boxed, ⟨exact, Blank 1, ins, outs⟩⟩) ∾ ⟨codec⊸(•Import "../values/values.bqn").CellRank⟩
  }
  To ← {rank ← CellRank 𝕩 ⋄ Ins ⥊<⎉rank⍟(rank>0) 𝕩}
  Like ← {
    0=≠𝕩 ? 𝕨 ;
    rank ← CellRank 𝕨 ⋄ rank>0 ? >⍟rank ((-rank)↓≢𝕨) ⥊ From 𝕩 ;
    𝕨 Reshaped From 𝕩
  }
  Carrier ⟨code, unit, ⟨zero⟩, to, from, like⟩
}

# For a namespace that is given for a pointer: one record if it can be, and otherwise columns.
Members ← {𝕊 code‿·‿trusted:
  ⟨unit, zero, from, like⟩ ← records ← CarrierOf code‿"items"‿0
  ⟨In, PlanOf⟩ ← CodecOf code
  To ← {
    ⟨Fits, Pack⟩ ← PlanOf 𝕩 ⋄ Fits 𝕩 ? ⟨Pack 𝕩⟩ ;
    columns ← CarrierOf code‿"columns"‿0
    records‿columns (•Import "../records/columns.bqn").Recast columns.To 𝕩
  }
  Carrier ⟨code, unit, zero, (trusted∧(TypeOf code).simple) ⊑ ⟨to, ⋈∘In⟩, from, like⟩
}

CellCarrier ← {
  𝕊 ·‿"members"‿·: Members 𝕩 ;
  𝕊 code‿"numbers"‿·: 0<≠LeavesOf code ? Merged 𝕩 ;
  Cells 𝕩
}
