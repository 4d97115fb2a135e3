# Whole lists of 64-bit integers, to and from the flat list of their halves (see integers.bqn).

⟨SplitAll, JoinAll⟩⇐
⟨word, AsSigned, SignedOfHalves, UnsignedOfHalves⟩ ← •Import "../values/integers.bqn"

half ← 2⋆31

# Only for numbers. A fraction, or a number that is out of range, gives halves that •FFI refuses.
SplitAll ← {
  𝕊 ⟨x⟩: 1=•Type x ? x≥0 ? x<half ? x‿0 ;
  high ← ⌊𝕩÷word
  ⥊(AsSigned 𝕩-word×high) ≍˘ high
}

# 𝕨 says whether the type is signed.
JoinAll ← {
  signed 𝕊 ·‿·: ⟨signed◶UnsignedOfHalves‿SignedOfHalves 𝕩⟩ ;
signed 𝕊 halves:
  pairs ← ⟨2÷˜≠halves, 2⟩ ⥊ halves
  low‿high ← <˘⍉pairs
  values ← low + word×high+low<0
  least ← signed ⊑ ⟨0, 1-2⋆53⟩
  {
    (least≤⌊´values) ∧ (2⋆53)>⌈´values ? values ;
    wide ← (values<least) ∨ values≥2⋆53
    (signed◶UnsignedOfHalves‿SignedOfHalves¨ <˘wide/pairs)⌾(wide⊸/) values
  }
}
