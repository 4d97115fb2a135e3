# Runs a function-like macro, given as a tree of nested lists (see src/bind/macro-program.ts).
#
# A value is ⟨type, data⟩. The types 0 to 5 are those below, in the order in which C widens them,
# and an integer's data is its two 32-bit parts. Type 6 is a BQN value that is passed on unchanged.

⟨_briefly, _memo, Address, Arguments, AsHandle, Expected, Find, Fn, FromBits, FromParts, GlobalAt, IsText, LoadVariadic, NonNull, Offset, Parse, Peek, Pointer, Store, Text, ToBits, ToParts, Trace, Typed, Variadic, Wanted, Whole, word⟩ ← •args

numberTypes ← "i32"‿"u32"‿"i64"‿"u64"‿"f32"‿"f64"
Carry ← {word|𝕩+⟨⌊(1⊑𝕩)÷word,0⟩}
Negate ← Carry∘-
Times ← {
  Limbs ← {⌽⥊(⌊∘÷⟜65536≍˘65536⊸|)𝕩}
  a‿b‿c‿d ← +´¨4↑(+⌜˜↕4)⊔𝕨×⌜○Limbs𝕩
  Carry⟨(word|c)+(65536×65536|d)+⌊b÷65536, a+65536×65536|b⟩
}
Bitwise ← {⌽32 FromBits𝕩}
Bits64 ← {32 ToBits⌽𝕩}
Below ← {⊑⍒𝕨‿𝕩}
# ⟨quotient, remainder⟩ without signs.
Divide ← {
  𝕩≡0‿0 ? !"division by zero" ;
  ∧´(2⋆21)>⊑¨𝕨‿𝕩 ? a‿b←0⊸FromParts¨𝕨‿𝕩 ⋄ 2⊸ToParts¨⟨(a-b|a)÷b, b|a⟩ ;
  divisor ← 𝕩 ⋄ rest ← 0‿0
  q ← {over←(⊑rest)≥word÷2 ⋄ rest↩Carry(2×rest)+0‿𝕩 ⋄ over∨¬rest Below divisor ? rest↩Carry rest-divisor ⋄ 1 ; 0}¨⌽Bits64𝕨
  ⟨Bitwise⌽q, rest⟩
}
IsNegative ← {𝕊 type‿data: (0=2|type)∧(⊑data)≥word÷2}
# Keeps the low ⊑𝕨 bits, and extends their sign if 1⊑𝕨.
Narrow ← {
  64=⊑𝕨 ? 𝕩 ;
  span←2⋆⊑𝕨 ⋄ low←span|1⊑𝕩 ⋄ 2 ToParts low-span×(1⊑𝕨)∧low≥span÷2
}
Single ← {"f32" Peek "f32" Store⋈𝕩}_briefly
As ← {to 𝕊 type‿data:
  number ← {type>3 ? data ; to<4 ? @ ; ((word×(⊑data)-word×IsNegative type‿data))+1⊑data}
  to⋈{
    to>3 ? Single⍟(to=4) number ;
    ⟨32×1+to>1, 0=2|to⟩ Narrow {type>3 ? 2 ToParts (××⌊∘|)number ; data}
  }
}
# An argument has the type that C would give it if it were written as a literal.
Number ← {
  6>⊑𝕩 ? 𝕩 ;
  v←1⊑𝕩 ⋄ 1=•Type v ? {(v≠⌊v)∨(|v)≥2⋆63 ? 5‿v ; ⟨2×(v<-word÷2)∨v≥word÷2, 2 ToParts v⟩} ;
  2=•Type 1⊑𝕩 ? Number⟨6,(1⊑𝕩)-@⟩ ;
  ⟨2⟩≡≢1⊑𝕩 ? p←2 ToParts 1⊑𝕩 ⋄ ⟨2+(⊑p)≥word÷2, p⟩ ;
  "a number" Expected 1⊑𝕩
}
# In a comparison, a condition or a cast, a pointer counts as its address.
Scalarly ← {6=•Type 1⊑𝕩 ? 3⋈Address 1⊑𝕩 ; Number𝕩}
Plain ← {𝕊 type‿data: type<4 ? (0=2|type) FromParts data ; 1⊑𝕩}
Truth ← {IsText 1⊑𝕩 ? 1 ; 0≢|⍟(0==)Plain Scalarly𝕩}
Flag ← {0⋈0‿𝕩}

Operate ← {op 𝕊 left‿right:
  type ← left⌈○⊑right ⋄ a‿b ← (1⊑type⊸As)¨left‿right
  i ← ⊑"<"‿">"‿"<="‿">="‿"=="‿"!="‿"+"‿"-"‿"*"‿"/"‿"%"‿"&"‿"|"‿"^"⊐<op
  F ← (i⊑<‿>‿≤‿≥‿=‿≠‿+‿-‿×‿÷‿|‿∧‿∨‿≠){𝔽}
  na‿nb ← {type<4 ? IsNegative type‿𝕩 ; 0}¨a‿b
  {
    (type>3)∧i<6 ? Flag a F b ;
    (type>3)∧i<10 ? type As 5⋈a F b ;
    type>3 ? !"the operator "∾op∾" needs integers" ;
    i<6 ? Flag {na≠nb ? nb F na ; (b Below a) F a Below b} ;
    type As 3⋈{
      i<8 ? Carry a F b ;
      i=8 ? a Times b ;
      i>10 ? Bitwise a F○Bits64 b ;
      Negate⍟(na≠nb∧i=9) (i-9)⊑(Negate⍟na a) Divide Negate⍟nb b
    }
  }
}
Shift ← {op 𝕊 ⟨type‿data, count⟩:
  "a shift needs an integer"!type<4
  n ← (0⋈32×1+type>1) Whole Plain count ⋄ b ← Bits64 data
  type As 3⋈Bitwise {op≡"<<" ? (n⥊0)»b ; (n⥊IsNegative type‿data)«b}
}
CastTo ← {
  𝕨≡"bool" ? Flag Truth𝕩 ;
  type←⊑numberTypes⊐<𝕨 ⋄ type<6 ? type As Scalarly𝕩 ;
  0⋈⟨•ParseFloat 1↓𝕨,'i'=⊑𝕨⟩ Narrow 1⊑2 As Scalarly𝕩
}
# Gives a value from C its static type, named by a code that is empty for anything but a number.
Known ← {0=≠𝕨 ? 6‿𝕩 ; 𝕨 CastTo 6‿𝕩}
Callee ← {∨´" ..."⍷𝕩∾"    " ? Variadic𝕩 ; Fn𝕩}_memo

# 𝕨 is ⟨arguments, types of the extra ones⟩.
Run ← {
  args‿· 𝕊 ⟨"arg",i⟩: 6⋈i⊑args ;
  · 𝕊 ⟨"value",code,v⟩: code Known v ;
  · 𝕊 ⟨"global",text⟩: 6⋈GlobalAt text ;
  · 𝕊 ⟨"symbol",symbol⟩: 6⋈1⊑(Wanted@) Find symbol ;
  s 𝕊 ⟨"peek",code,stored,x⟩: code Known stored Peek NonNull AsHandle 1⊑s Run x ;
  s 𝕊 ⟨"offset",code,x,n,stride⟩: 6⋈code Typed (NonNull AsHandle 1⊑s Run x) Offset stride×Plain Number s Run n ;
  s 𝕊 ⟨"cast",code,x⟩: code CastTo s Run x ;
  s 𝕊 ⟨"pointer",code,x⟩: v←s Run x ⋄ 6⋈{
    (6>⊑v)∨1=•Type 1⊑v ? code Typed Pointer 1⊑3 As Number v ;
    code⊸Typed⍟(6=•Type) 1⊑v
  } ;
  s 𝕊 ⟨"text",x⟩: 6⋈Text 1⊑s Run x ;
  s 𝕊 ⟨"void",x⟩: s Run x ⋄ 6‿@ ;
  s 𝕊 ⟨"list",xs⟩: 6⋈(Plain s⊸Run)¨xs ;
  s 𝕊 ⟨"!",x⟩: Flag ¬Truth s Run x ;
  s 𝕊 ⟨"+",x⟩: Number s Run x ;
  s 𝕊 ⟨"-",x⟩: "*" Operate ⟨0⋈2⥊word-1, Number s Run x⟩ ;
  s 𝕊 ⟨"~",x⟩: "^" Operate ⟨0⋈2⥊word-1, Number s Run x⟩ ;
  s 𝕊 ⟨",",x,y⟩: s Run x ⋄ s Run y ;
  s 𝕊 ⟨"&&",x,y⟩: Flag {Truth s Run x ? Truth s Run y ; 0} ;
  s 𝕊 ⟨"||",x,y⟩: Flag {Truth s Run x ? 1 ; Truth s Run y} ;
  s 𝕊 ⟨"?",test,x,y,code,sources⟩:
    v ← s Run (Truth s Run test)⊑y‿x
    # C widens the result by the branch that is not taken too.
    {
      (0=≠code)∨(6=⊑v)∧(¬Numeric 1⊑v) ? v ;
      ((⊑numberTypes⊐<code)⌈´⊑¨Number¨6⊸⋈¨Numeric¨⊸/sources⊏⊑s) As Number v
    } ;
  args‿types 𝕊 ⟨"call",code,text,xs,rest⟩:
    f ← Callee text ⋄ n ← ≠(Signature text).codes
    all ← (args‿types⊸Run¨xs)∾6⊸⋈¨(rest⌊≠args)↓args ⋄ values ← Plain¨all
    named ← (rest<∞)/types
    code Known {n≥≠all ? F ⊑⍟(1=n⌈≠all)values ; (named∾˜ExtraType¨(-≠named)↓n↓all) F values} ;
  s 𝕊 ⟨op,x,y⟩:
    a ← s Run x ⋄ b ← s Run y
    {
      ⊑(<op)∊"<<"‿">>" ? op Shift Number¨a‿b ;
      ⊑(<op)∊"=="‿"!=" ? op Operate Scalarly¨a‿b ;
      op Operate Number¨a‿b
    }
}
Signature ← Parse _memo
Numeric ← {1=•Type𝕩 ? 1 ; ⟨2⟩≡≢𝕩 ? ∧´1=•Type¨𝕩 ; 0}
ExtraType ← {(6=⊑𝕩)∧¬Numeric 1⊑𝕩 ? "str" ; (⊑Number𝕩)⊑numberTypes}

# An error that is no message came from a callback, and stays as it is.
{𝕊 name‿count‿variadic‿program:
  name Trace ⊑⟨{
    args ← count {variadic ? 𝕨 (LoadVariadic@).AllArguments𝕩 ; 𝕨 Arguments𝕩} 𝕩
    Plain ⟨args, ⋈⍟(IsText∧0<≠)𝕨⊣⟨⟩⟩ Run program
  }⎊{𝕊: !(name∾": ")⊸∾⍟IsText•CurrentError@}⟩
}
