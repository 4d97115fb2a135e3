# Integers that may be too wide for a number.
#
# Users see one as a number below 2⋆53, and otherwise as its "parts": unsigned, of 32 bits each, the
# highest first. •FFI takes and gives "halves": two signed 32-bit numbers, the low one first.

⟨word, Whole, ToParts, FromParts, AsSigned, ToHalves, SignedOfHalves, UnsignedOfHalves⟩⇐
⟨Expected⟩ ← •Import "../base/errors.bqn"

word ← 2⋆32
exact ← 2⋆53

# 𝕩, which must be an integer that is at least `least` and below `limit`.
Whole ← {
  least‿limit 𝕊 x: 1=•Type x ? x=⌊x ? x≥least ? x<limit ? x ;
  least‿limit 𝕊 x: (∾⟨"an integer from ", •Repr least, " to ", •Repr limit-1⟩) Expected x
}

# The 𝕨 parts of 𝕩, which is a number or its parts already.
ToParts ← {
  0==𝕩 ? word | ⌊((¯0.5‿1×word⋆𝕨) Whole 𝕩) ÷ word⋆⌽↕𝕨 ;
  (⋈𝕨)≡≢𝕩 ? 0‿word⊸Whole¨ 𝕩 ;
  (∾⟨"an integer, or its ", •Repr 𝕨, " parts of 32 bits"⟩) Expected 𝕩
}
# The number that the parts 𝕩 make, if one can hold it. 𝕨 says whether the type is signed.
FromParts ← {
  negative ← 𝕨 ∧ (⊑𝕩)≥word÷2
  value ← +⟜(word⊸×)´ ⌽𝕩 - word×(≠𝕩)↑negative
  exact>|value ? value ;
  𝕩
}

AsSigned ← {𝕩 - word×𝕩≥word÷2}
ToHalves ← ⌽ ∘ AsSigned ∘ (2⊸ToParts)

SignedOfHalves ← {
  0=1⊑𝕩 ? 0≤⊑𝕩 ? ⊑𝕩 ;
  low‿high ← 𝕩
  value ← (word×high+low<0) + low
  exact>|value ? value ;
  word|⌽𝕩
}
UnsignedOfHalves ← {
  0=1⊑𝕩 ? 0≤⊑𝕩 ? ⊑𝕩 ;
  0≤1⊑𝕩 ? SignedOfHalves 𝕩 ;
  word|⌽𝕩
}
