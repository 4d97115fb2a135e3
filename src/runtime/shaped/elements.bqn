# Counts the values in an argument that stands for an array, as its carrier would, but with no conversion.

⟨ShapeOf, CountOf⟩⇐
⟨IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨LeavesOf⟩ ← •Import "../arrays/carriers.bqn"

# The shape of the first column in the namespace 𝕩, of records of the code 𝕨. One record has none.
ColumnShape ← {code 𝕊 given:
  ⟨Opened, IsColumn, IsNumber, IsOne⟩ ← •Import "../records/columns.bqn"
  ¬code IsOne given ?
    shapes ← {𝕊 member‿value: IsNumber member ? ≢value ; ⟨≠1⊑𝕩⟩}¨ IsColumn¨⊸/ code Opened given
    tables ← ⍷(1<≠¨)⊸/ shapes
    "the columns differ in shape" ! 2>≠tables
    ⊑tables∾shapes ;
  ⟨1⟩
}

# How the values of the code 𝕨 are laid out in 𝕩. A flat list of their numbers counts as a list of them.
Layout ← {
  "columns"≡KindOf 𝕩 ? IsRecord 𝕨 ? 𝕨 ColumnShape 𝕩 ;
  ⊑(<(TypeOf 𝕨).kind)∊"scalar"‿"long" ? ≢𝕩 ;
  "numbers"≡KindOf 𝕩 ? 0<≠LeavesOf 𝕨 ?
    each ← ×´1⊑LeavesOf 𝕨
    axes ← ⊑(1∾×`⌽≢𝕩)⊐each
    {axes≤=𝕩 ? (-axes)↓≢𝕩 ; ⟨⌊(≠⥊𝕩)÷each⟩} 𝕩 ;
  ⟨CodecOf, CellRank⟩ ← •Import "../values/values.bqn"
  (-(CodecOf 𝕨) CellRank 𝕩) ↓ ≢𝕩
}
CountOf ← ×´Layout

# The shape of 𝕩, for an array function that wants `rank` axes of values of `code`.
ShapeOf ← {code‿rank 𝕊 given:
  shape ← code Layout given
  {
    # An empty array does not show which of its axes lie inside a value.
    0=×´rank↑shape∾rank⥊1 ? (rank⌊≠shape)↑shape ;
    # Nor do the numbers of just one value, in a list.
    (rank=1) ∧ (shape≡⟨⟩) ∧ 1==given ? ⟨1⟩ ;
    shape
  }
}
