# Reads and writes a bit-field in the list of the bytes that it touches. In place of each byte there
# may be a list, with an entry for each of many records.

⟨BitField⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨word, FromParts, ToParts, Whole⟩ ← •Import "../values/integers.bqn"
⟨AllWhole⟩ ← •Import "../values/numbers.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"

# A piece of a field has at most 32 bits, so that its bytes add up to an exact number.
Piece ← {𝕊 shift‿width:
  touched ← (⌊shift÷8) + ↕⌈8÷˜width+8|shift
  weights ← 256⋆↕≠touched
  scale‿span ← 2⋆⟨8|shift, width⟩
  Get ⇐ {span | ⌊(+´weights×touched⊏𝕩) ÷ scale}
  Set ⇐ {value 𝕊 bytes:
    total ← (+´weights×touched⊏bytes) + scale×(span|value)-Get bytes
    (256|⌊(<total)÷weights)⌾(touched⊸⊏) bytes
  }
  Signed ⇐ {𝕩 - span×𝕩≥span÷2}
}

Make ← {𝕊 code‿shift‿width:
  span ⇐ ⌈8÷˜shift+width
  signed ← 'i'=⊑(TypeOf code).name
  partCount ← 2⌈(TypeOf code).size÷4
  range ← (2⋆width) × signed⊑⟨0‿1, ¯0.5‿0.5⟩
  starts ← 32×↕⌈width÷32
  pieces ← Piece¨ (shift+starts) ⋈¨ 32⌊width-starts
  highest ← ¯1⊑pieces
  Top ← highest.Signed⍟signed∘highest.Get

  Wide ← {𝕊 bytes:
    high ← Top bytes
    above ← (partCount-≠pieces) ⥊ <-high<0
    parts ← word | above ∾ ⟨high⟩ ∾ ⌽{𝕩.Get bytes}¨ ¯1↓pieces
    {0==high ? signed FromParts parts ; signed⊸FromParts¨ <˘⍉>parts}
  }
  extract ⇐ (1=≠pieces) ⊑ wide‿top

  # The value of each piece, for one value; and for a list of them.
  Split ← {
    parts ← partCount ToParts range⊸Whole⍟(0==) 𝕩
    split ← (≠pieces) ↑ ⌽parts
    kept ← Extract split Put span⥊0
    "its parts make an integer that the bit-field cannot hold" ! parts ≡ partCount ToParts kept
    split
  }
  SplitAll ← {1=≠pieces ? range AllWhole 𝕩 ? ⟨𝕩⟩ ; <˘⍉⟨≠𝕩, ≠pieces⟩⥊∾Split¨ 𝕩}
  Put ← {𝕩 {piece‿value 𝕊 bytes: value piece.Set bytes}´ pieces⋈¨𝕨}
  Insert ⇐ {1=≠pieces ? 1=•Type 𝕨 ? (range Whole 𝕨) highest.Set 𝕩 ; (Split 𝕨) Put 𝕩}
  InsertAll ⇐ SplitAll⊸Put
} _memo

# For the member 𝕩, a namespace of:
#   span        how many bytes it touches
#   Extract     its value in the bytes 𝕩
#   Insert      the bytes 𝕩 with it set to 𝕨
#   InsertAll   the same for many records, with a list of values
BitField ← {Make ⟨𝕩.code, 𝕩.shift, 𝕩.width⟩}
