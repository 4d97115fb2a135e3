# Finds how many values an argument holds, and in what shape, as its carrier would but with no conversion.

⟨ShapeOf, LayoutOf⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨IsNumeric, IsRecord⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨LeavesOf⟩ ← •Import "../arrays/cells.bqn"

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

# The function that says how values of the code 𝕩 are laid out in an argument.
LayoutOf ← {
  IsNumeric 𝕩 ? ≢ ;
𝕊 code:
  ⟨CodecOf, CellRank⟩ ← •Import "../values/values.bqn"
  codec ← CodecOf code
  leaves ← LeavesOf code
  # Values that are `each` numbers are the last axes; or else the numbers count as a list of them.
  Merged ← {each 𝕊 numbers:
    axes ← ⊑(1∾×`⌽≢numbers)⊐each
    {axes≤=numbers ? (-axes)↓≢numbers ; ⟨⌊(≠⥊numbers)÷each⟩}
  }
  {
    6=•Type 𝕩 ? IsRecord code ? ¬IsPointer 𝕩 ? code ColumnShape 𝕩 ;
    0<≠leaves ? "numbers"≡KindOf 𝕩 ? (×´1⊑leaves) Merged 𝕩 ;
    (-codec CellRank 𝕩) ↓ ≢𝕩
  }
} _memo

# The shape of 𝕩, for an array function that wants `rank` axes of values of `code`.
ShapeOf ← {code‿rank 𝕊 given:
  layout ← LayoutOf code
  shape ← Layout given
  {
    # A table whose rows are not whole values is no list of them.
    (rank=1) ∧ (1<=given) ∧ 𝕩≢(≠𝕩)↑≢given ? ≢given ;
    rank=≠𝕩 ? 𝕩 ;
    # An empty array does not show which of its axes lie inside a value.
    rank<≠𝕩 ? 0=×´rank↑𝕩 ? rank↑𝕩 ;
    # Nor does a list that is just one value.
    (rank=1) ∧ (𝕩≡⟨⟩) ∧ 1==given ? ⟨1⟩ ;
    𝕩
  } shape
}
