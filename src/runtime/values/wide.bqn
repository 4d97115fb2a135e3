# Numbers that •FFI has no type for: 128-bit integers, and floats of 16, 80 and 128 bits.
# One of 16 bytes crosses as two pairs of halves, and one of 2 bytes as an unsigned integer.

⟨Conversions⟩⇐
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨word, AsSigned, FromParts, ToParts⟩ ← •Import "integers.bqn"

# The bits of the 𝕨-bit numbers 𝕩, lowest first; and back.
ToBits ← {⥊2|⌊𝕩÷⌜2⋆↕𝕨}
FromBits ← {+˝(2⋆↕𝕨)×⍉∘‿𝕨⥊𝕩}
Paired ← {<˘2‿2⥊AsSigned 𝕩}

Huge ← {𝕊 signed: ⟨{Paired ⌽4 ToParts 𝕩}, {signed FromParts ⌽word|∾𝕩}⟩}

# 𝕨×2⋆𝕩, in two steps, since the power alone may be out of range.
Scale ← {
  half ← ⌊𝕩÷2
  (2⋆𝕩-half)×𝕨×2⋆half
}
RoundToEven ← {
  below ← ⌊𝕩
  below + (0.5<𝕩-below) ∨ (0.5=𝕩-below)∧2|below
}

# An IEEE format, by the bits in its exponent and fraction, and whether it stores the leading 1.
Float ← {𝕊 size‿exponent‿fraction‿explicit:
  top ← 1-˜2⋆exponent
  bias ← ⌊top÷2
  In ← {
    x ← {1=•Type 𝕩 ? |𝕩 ; "a number" Expected 𝕩} 𝕩
    power ← {
      (x=0)∨¬x<∞ ? 0 ;
      guess ← ⌊2⋆⁼x
      (1-bias) ⌈ guess + (2≤x Scale -guess) - 1>x Scale -guess
    }
    whole ← RoundToEven (x Scale -power)×2⋆fraction
    # Rounding may carry into the next power of two.
    carry ← whole≥2⋆fraction+1
    whole ÷↩ 1+carry
    biased ← (whole≥2⋆fraction) × power+carry+bias
    {𝕊: biased‿whole ↩ top⋈(2⋆fraction)×1+0.5×x≠x}⍟((¬x<∞)∨biased≥top) @
    sign ← (𝕩<0)∨¯∞=÷𝕩
    bits ← ((fraction+explicit) ToBits ⋈whole) ∾ (exponent ToBits ⋈biased) ∾ sign
    {size=2 ? ⊑16 FromBits bits ; Paired 32 FromBits 128↑bits}
  }
  Out ← {
    bits ← {size=2 ? 16 ToBits ⋈𝕩 ; 32 ToBits word|∾𝕩} 𝕩
    biased ← ⊑exponent FromBits exponent↑(fraction+explicit)↓bits
    digits ← (biased>0) ∾ ⌽fraction↑bits
    terms ← digits×2⋆-↕≠digits
    mantissa ← (+´53↑terms) + +´53↓terms
    (1-2×(fraction+explicit+exponent)⊑bits) × {
      biased=top ? (∨´1↓digits) ⊑ ∞‿(0÷0) ;
      mantissa=0 ? 0 ;
      mantissa Scale ¯2000⌈2000⌊(1⌈biased)-bias
    }
  }
  In‿Out
}

# ⟨In, Out⟩ for the code 𝕩, as a codec has them (see values.bqn).
Conversions ← {
  "f80": Float 16‿15‿63‿1 ;
  "f128": Float 16‿15‿112‿0 ;
  "f16": Float 2‿5‿10‿0 ;
  "bf16": Float 2‿8‿7‿0 ;
  Huge 'i'=⊑𝕩
}
