# Reads and writes a bit-field in the list of the bytes that it touches. In place of each byte there
# may be a list, with an entry for each of many records.

⟨Span, Extract, Insert⟩⇐
⟨word, FromParts, ToParts, Whole⟩ ← •Import "integers.bqn"
⟨TypeOf⟩ ← •Import "types.bqn"

# How many bytes the member 𝕩 touches.
Span ← {⌈8÷˜𝕩.shift+𝕩.width}
IsSigned ← {'i'=⊑(TypeOf 𝕩.code).name}

# A piece, ⟨shift, width⟩, has at most 32 bits, so that its bytes add up to an exact number.
PiecesOf ← {
  starts ← 32×↕⌈𝕩.width÷32
  (𝕩.shift+starts) ⋈¨ 32⌊𝕩.width-starts
}
Touched ← {𝕊 shift‿width: (⌊shift÷8) + ↕⌈8÷˜width+8|shift}
Total ← {+´𝕩×256⋆↕≠𝕩}
GetPiece ← {shift‿width 𝕊 bytes: (2⋆width) | ⌊(Total (Touched 𝕨)⊏bytes) ÷ 2⋆8|shift}
SetPiece ← {⟨shift‿width, value⟩ 𝕊 bytes:
  change ← (2⋆8|shift) × ((2⋆width)|value) - shift‿width GetPiece bytes
  {256 | ⌊(<change+Total 𝕩) ÷ 256⋆↕≠𝕩}⌾((Touched shift‿width)⊸⊏) bytes
}
Extended ← {width 𝕊 value: value - (2⋆width)×value≥2⋆width-1}

# The value of the member 𝕨 in the bytes 𝕩.
Extract ← {member 𝕊 bytes:
  pieces ← PiecesOf member
  values ← GetPiece⟜bytes¨ pieces
  top ← (1⊑¯1⊑pieces)⊸Extended⍟(IsSigned member) ¯1⊑values
  {
    1=≠pieces ? top ;
    above ← (((TypeOf member.code).size÷4)-≠pieces) ⥊ <-top<0
    parts ← word | above ∾ ⟨top⟩ ∾ ⌽¯1↓values
    Join ← (IsSigned member)⊸FromParts
    {0==top ? Join parts ; Join¨ <˘⍉>parts}
  }
}

# The bytes 𝕩 with `member` set to `values`: a list that has one for each record.
Insert ← {member‿values 𝕊 bytes:
  least‿limit ← range ← (2⋆member.width) × (IsSigned member)⊑⟨0‿1, ¯0.5‿0.5⟩
  count ← 2⌈(TypeOf member.code).size÷4
  Fit ← {(1=≡𝕩) ∧ (𝕩≡⌊𝕩) ∧ (least≤⌊´𝕩) ∧ limit>⌈´𝕩}⎊0
  pieces ← PiecesOf member
  parts ← {
    1=≠pieces ? Fit values ? ⟨values⟩ ;
    (≠pieces) ↑ ⌽<˘⍉⟨≠values, count⟩⥊∾{count ToParts range⊸Whole⍟(0==) 𝕩}¨ values
  }
  bytes SetPiece´ pieces⋈¨parts
}
