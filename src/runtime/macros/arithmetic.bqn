# C's arithmetic on numbers whose types are known (see src/emit/macro-arithmetic.ts).
#
# A 32-bit integer is a number. A 64-bit one is as users see it: a number, or its two parts (see
# integers.bqn). An operation that is the same with and without a sign gives any value that has the
# right bits, and `I32`, `I64` or `U64` then makes it the value of that type.

⟨I32, Mul32, And32, Or32, Xor32, Quotient, Remainder, Power, NeedsIntegers⟩⇐
⟨I64, U64, Low, Add64, Sub64, Mul64, And64, Or64, Xor64⟩⇐
⟨_quotient64, _remainder64, _shifted, _order, Real, Single, Truncated⟩⇐
⟨word, AsSigned, FromParts, ToParts, Whole⟩ ← •Import "../values/integers.bqn"
⟨System⟩ ← •Import "../base/system.bqn"

half ← 2⋆31
exact ← 2⋆53
IsNumber ← 1=•Type

I32 ← {half>|𝕩 ? 𝕩 ; (word|𝕩+half)-half}
Mul32 ← {
  exact>|𝕨×𝕩 ? word|𝕨×𝕩 ;
  low ← 65536|𝕩
  word | (𝕨×low) + 65536×65536|𝕨×(𝕩-low)÷65536
}
# These take and give signed numbers.
and‿or‿xor ← ⟨32•bit._and, 32•bit._or, 32•bit._xor⟩
And32 ← {⊑⟨𝕨⟩ And ⟨𝕩⟩}
Or32 ← {⊑⟨𝕨⟩ Or ⟨𝕩⟩}
Xor32 ← {⊑⟨𝕨⟩ Xor ⟨𝕩⟩}

# Division that rounds towards zero.
Remainder ← {𝕩=0 ? !"division by zero" ; 𝕨≥0 ? (|𝕩)|𝕨 ; 0-(|𝕩)|-𝕨}
Quotient ← {0+(𝕨-𝕨 Remainder 𝕩)÷𝕩}
# 2⋆𝕩, for shifting an integer of 𝕨 bits.
Power ← {2⋆0‿𝕨 Whole 𝕩}
NeedsIntegers ← {
  ⊑(<𝕩)∊"<<"‿">>" ? !"a shift needs an integer" ;
  !"the operator "∾𝕩∾" needs integers"
}

Parts ← {IsNumber 𝕩 ? ⟨word|⌊𝕩÷word, word|𝕩⟩ ; 𝕩}
small ← exact÷word
I64 ← {IsNumber 𝕩 ? exact>|𝕩 ? 𝕩 ; 𝕊 high‿low: high<small ? low+word×high ; 1 FromParts Parts 𝕩}
U64 ← {IsNumber 𝕩 ? 𝕩≥0 ? exact>𝕩 ? 𝕩 ; high‿low ← Parts 𝕩 ⋄ high<small ? low+word×high ; Parts 𝕩}
Low ← {IsNumber 𝕩 ? word|𝕩 ; 1⊑𝕩}

Carry ← {word|𝕩+⟨⌊(1⊑𝕩)÷word, 0⟩}
# 𝔽 on numbers while its result is exact, and otherwise 𝔾 on parts.
_orParts_ ← {IsNumber 𝕨 ? IsNumber 𝕩 ? exact>|𝕨𝔽𝕩 ? 𝕨𝔽𝕩 ; 𝕨 𝔾○Parts 𝕩}
Add64 ← + _orParts_ (Carry+)
Sub64 ← - _orParts_ (Carry-)
Mul64 ← × _orParts_ {high‿low 𝕊 otherHigh‿otherLow:
  middle ← (high Mul32 otherLow) + low Mul32 otherHigh
  bottom ← 65536|otherLow
  upper ← low × (otherLow-bottom)÷65536
  Carry ⟨middle+⌊upper÷65536, (low×bottom)+65536×65536|upper⟩
}
Halves ← {IsNumber 𝕩 ? ⟨⌊𝕩÷word, I32 𝕩⟩ ; I32¨ 𝕩}
_bitwise ← {
  high‿low ← (Halves 𝕨) 𝔽 Halves 𝕩
  ⟨word|high, word|low⟩
}
And64‿Or64‿Xor64 ← ⟨And _bitwise, Or _bitwise, Xor _bitwise⟩

# The modifiers' operand says whether the type is signed.
_negative ← {IsNumber 𝕩 ? 𝕩<0 ; 𝕗∧half≤⊑𝕩}
# ¯1, 0 or 1, as 𝕨 is below, equal to or above 𝕩.
_order ← {
  IsNumber 𝕨 ? IsNumber 𝕩 ? ×𝕨-𝕩 ;
  highs‿lows ← <˘⍉𝕨≍○Parts 𝕩
  ×+´2‿1××-´¨⟨AsSigned⍟𝕗 highs, lows⟩
}
# ⟨quotient, remainder⟩ of parts without a sign, by long division.
Divide ← {dividend 𝕊 divisor:
  "division by zero" ! divisor≢0‿0
  quotient ← rest ← 0‿0
  {𝕊 bit:
    over ← half≤⊑rest
    rest ↩ Carry (2×rest)+0‿bit
    fits ← over ∨ 0≤rest 0 _order divisor
    rest ↩ Carry rest-fits×divisor
    quotient ↩ Carry (2×quotient)+0‿fits
  }¨ ⥊2|⌊dividend÷⌜2⋆⌽↕32
  quotient‿rest
}
Negated ← 0⊸Sub64
_divideSigned ← {a signed _𝕣 b:
  aNegative‿bNegative ← signed _negative¨ a‿b
  quotient‿rest ← (Negated⍟aNegative a) Divide○Parts Negated⍟bNegative b
  ⟨Negated⍟(aNegative≠bNegative) quotient, Negated⍟aNegative rest⟩
}
_quotient64 ← {IsNumber 𝕨 ? IsNumber 𝕩 ? 𝕨 Quotient 𝕩 ; ⊑𝕨 𝕗 _divideSigned 𝕩}
_remainder64 ← {IsNumber 𝕨 ? IsNumber 𝕩 ? 𝕨 Remainder 𝕩 ; 1⊑𝕨 𝕗 _divideSigned 𝕩}
# 𝕨 shifted right, by as much as dividing by the power of two 𝕩.
_shifted ← {
  IsNumber 𝕨 ? ⌊𝕨÷𝕩 ;
  high‿low ← AsSigned⍟𝕗⌾⊑ 𝕨
  {𝕩≥word ? ⌊high÷𝕩÷word ; ⟨word|⌊high÷𝕩, (⌊low÷𝕩) + (word÷𝕩)×𝕩|high⟩} 𝕩
}

# A 64-bit integer as a double, for 𝕨 signed; a double as a float; and a double as an integer.
Real ← {IsNumber 𝕩 ? 𝕩 ; (word×AsSigned⍟𝕨 ⊑𝕩) + 1⊑𝕩}
copySign ← System "f32"‿"copysignf"‿"f32"‿"f32"
Single ← {CopySign 𝕩‿𝕩}
Truncated ← {exact>|𝕩 ? 0+(×𝕩)×⌊|𝕩 ; 2 ToParts 𝕩}
