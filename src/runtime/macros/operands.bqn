# C's arithmetic on operands whose types are found only when a macro is called.
#
# An operand is ⟨type, value⟩. The types 0 to 5 are those in `codes`, in the order in which C widens
# them, with values as in arithmetic.bqn. Type 6 is any BQN value that has not been used as a number.

⟨IsInt, IsLong, IsDouble, Number, Scalar, As, LowBits, Truth, Widened, Operator, ExtraType⟩⇐
⟨IsText, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨word, ToParts⟩ ← •Import "../values/integers.bqn"
⟨Address⟩ ← •Import "../base/pointers.bqn"
⟨I32, Mul32, And32, Or32, Xor32, Quotient, Remainder, Power, NeedsIntegers⟩ ← c ← •Import "arithmetic.bqn"
⟨I64, U64, Low, Add64, Sub64, Mul64, And64, Or64, Xor64⟩ ← c
⟨_quotient64, _remainder64, _shifted, _order, Real, Single, Truncated⟩ ← c

codes ← "i32"‿"u32"‿"i64"‿"u64"‿"f32"‿"f64"
half ← 2⋆31
beyond ← 2⋆63

# An argument has the type that C would give it if it were written as a literal.
IsInt ← {1=•Type 𝕩 ? 𝕩=⌊𝕩 ? 𝕩<half ? 𝕩≥-half ; 0}
IsLong ← {1=•Type 𝕩 ? 𝕩=⌊𝕩 ? (𝕩≥half)∨𝕩<-half ? (2⋆53)>|𝕩 ; 0}
IsDouble ← {1=•Type 𝕩 ? (𝕩≠⌊𝕩) ∨ beyond≤|𝕩 ; 0}
Number ← {
  6>⊑𝕩 ? 𝕩 ;
  𝕊 ·‿x: IsInt x ? 0‿x ;
  𝕊 ·‿x: IsDouble x ? 5‿x ;
  𝕊 ·‿x: 1=•Type x ? ⟨2, I64 x⟩ ;
  𝕊 ·‿x: 2=•Type x ? ⟨0, x-@⟩ ;
  𝕊 ·‿x: ⟨2⟩≡≢x ? parts ← 2 ToParts x ⋄ ⟨2+half≤⊑parts, U64 parts⟩ ;
  "a number" Expected 1⊑𝕩
}
# In a comparison, a condition or a cast, a pointer counts as its address.
Scalar ← {6=•Type 1⊑𝕩 ? ⟨3, U64 Address 1⊑𝕩⟩ ; Number 𝕩}
Truth ← {IsText 1⊑𝕩 ? 1 ; 0≢1⊑Scalar 𝕩}
IsNumeric ← {1=•Type 𝕩 ? 1 ; ⟨2⟩≡≢𝕩 ? ∧´1=•Type¨𝕩 ; 0}

# For each type, what makes its value from one that has the right bits.
exacts ← ⟨I32, word⊸|, I64, U64, Single, ⊢⟩
# The value of the number 𝕩 when it is converted to the type 𝕨.
As ← {
  𝕨=⊑𝕩 ? 1⊑𝕩 ;
  to 𝕊 from‿x: to≥4 ? to◶exacts (from=2) Real x ;
  to 𝕊 from‿x: to◶exacts Low⍟(to<2) Truncated⍟(from≥4) x
}

# The operand 𝕩 cast to a 32-bit unsigned integer.
LowBits ← {𝕊 ·‿x: 1=•Type x ? x=⌊x ? beyond>|x ? word|x ; 1 As Scalar 𝕩}

# C widens the result 𝕩 of ?: by the branch that is not taken too. That has at least the type
# ⊑𝕨, and the types of the arguments 1↓𝕨.
Widened ← {
  (6=⊑𝕩) ∧ ¬IsNumeric 1⊑𝕩 ? 𝕩 ;
  type ← (⊑𝕨) ⌈´ ⊑∘Number¨ ⟨𝕩⟩ ∾ 6⊸⋈¨ IsNumeric¨⊸/ 1↓𝕨
  ⟨type, type As Number 𝕩⟩
}

# What each operator does to 32-bit integers; to 64-bit ones, for 𝕨 signed; and to floats.
Actions ← {signed 𝕊 name:
  _on32 ← {𝔽○I32}
  Refuse ← NeedsIntegers∘name
  {
    "+": ⟨+, Add64, +⟩ ;
    "-": ⟨-, Sub64, -⟩ ;
    "*": ⟨Mul32, Mul64, ×⟩ ;
    "/": ⟨Quotient, signed _quotient64, ÷⟩ ;
    "%": ⟨Remainder, signed _remainder64, Refuse⟩ ;
    "&": ⟨And32 _on32, And64, Refuse⟩ ;
    "|": ⟨Or32 _on32, Or64, Refuse⟩ ;
    "^": ⟨Xor32 _on32, Xor64, Refuse⟩ ;
    "<<": ⟨Mul32⟜(32⊸Power), Mul64⟜(64⊸Power), Refuse⟩ ;
    ">>": ⟨⌊÷⟜(32⊸Power), signed _shifted⟜(64⊸Power), Refuse⟩ ;
    f ← (⊑comparisons⊐<name) ⊑ <‿>‿≤‿≥‿=‿≠
    ⟨F, F⟜0 signed _order, F⟩
  } name
}
comparisons ← "<"‿">"‿"<="‿">="‿"=="‿"!="

# The function of two numbers for the C operator 𝕩.
Operator ← {𝕊 name:
  actions ← ⥊⍉>1‿0 Actions¨ <name
  Apply ← {type 𝕊 a‿b: (type As a) type◶actions type As b}
  {
    ⊑(<name)∊"<<"‿">>" ? {type‿x 𝕊 ·‿count: ⟨type, type◶exacts x type◶actions count⟩} ;
    ⊑(<name)∊comparisons ? {⟨0, (𝕨⌈○⊑𝕩) Apply 𝕨‿𝕩⟩} ;
    {type ← 𝕨⌈○⊑𝕩 ⋄ ⟨type, type◶exacts type Apply 𝕨‿𝕩⟩}
  }
} _memo

# The type to name for the operand 𝕩 as an extra argument of a variadic function.
ExtraType ← {(6=⊑𝕩) ∧ ¬IsNumeric 1⊑𝕩 ? "str" ; (⊑Number 𝕩)⊑codes}
