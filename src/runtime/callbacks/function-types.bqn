# Function types. The code of one is either the key of a row (see src/bind/function-types.ts), or
# lists its parts: "fn(i32,*u8+,...)" takes a pointer and extras, and gives an int.
#
# A function type is a namespace of:
#   words       those of a signature (see src/bind/signature.ts), without the name
#   signature   the same, parsed
#   shape       which of the shim's C code suits it; ¯1 if none is made for it

⟨FunctionOf, FunctionNamed, Parts, Stored, Kind, SignatureText, IsPlain, IsStraight, NotPlain⟩⇐
⟨Cut, Join, _memo⟩ ← •Import "../base/text.bqn"
⟨HasRow, IsFunction, RowOf, TypeOf⟩ ← •Import "../values/types.bqn"
⟨Parse⟩ ← •Import "../calls/signature.bqn"

# The pieces of 𝕩 between the commas that are outside parentheses.
Parts ← {
  at ← (𝕩=',') ∧ 0=+`-˝"()"=⌜𝕩
  ((1-˜(¬at)×1++`at) ∾ 1++´at) ⊔ 𝕩
}
# The code 𝕩 without what says how it crosses •FFI.
Stored ← {('>'=⊑𝕩) ↓ ⊑'~' Cut 𝕩}
# The signature of the function named 𝕨 that has the words 𝕩.
SignatureText ← {" " Join ⟨⊑𝕩, 𝕨⟩ ∾ 1↓𝕩}

Function ← {𝕊 shape‿words:
  shape‿words ⇐
  signature ⇐ Parse "function" SignatureText words
}
FromRow ← {
  row ← 3↓RowOf 𝕩
  Function ⟨•ParseFloat ⊑row, 1↓row⟩
}

# "integer" (a pointer counts), "float" or "other": the registers that a value of the code 𝕩 takes.
Kind ← {
  type ← TypeOf Stored 𝕩
  {
    type.kind≡"scalar" ? ('f'=⊑type.name) ⊑ "integer"‿"float" ;
    (⊑(<type.kind)∊"long"‿"pointer"‿"any"‿"void") ⊑ "other"‿"integer"
  }
}
CodesOf ← {⟨𝕩.result⟩ ∾ {𝕩.code}¨ 𝕩.params}
# Whether •FFI calls the signature 𝕩 just as C does; and whether it has only numbers and pointers too.
IsStraight ← {(0=≠𝕩.Marked '@') ∧ ¬∨´'>'=⊑¨CodesOf 𝕩}
IsPlain ← {(IsStraight 𝕩) ∧ ¬⊑(<"other")∊Kind¨ CodesOf 𝕩}
NotPlain ← !∘"the shim has no code for this function type. Give it a typedef in a header, and generate the bindings again"

# What two signatures have in common if the same C code serves both.
Outline ← {
  Bare ← {(TypeOf 𝕩).kind≡"pointer" ? "*" ; 𝕩}
  ⟨Bare∘Stored¨ CodesOf 𝕩, ≠𝕩.Marked '.', 𝕩.Marked '@'⟩
}
# The function types that have rows, and their outlines.
Declared ← {𝕊:
  Key ← "fn#"∾•Repr
  types ← FromRow∘Key¨ ↕1⊸+ •_while_ (HasRow∘Key) 0
  ⟨types, {Outline 𝕩.signature}¨ types⟩
} _memo

# The words 𝕩, whose values cross as those of the declared type 𝕨 do.
Like ← {
  count ← 1+≠𝕨.signature.params
  pointers ← {(TypeOf Stored 𝕩).kind≡"pointer"}¨ CodesOf 𝕨.signature
  Function ⟨𝕨.shape, (pointers ⊑¨ 𝕨.words ⋈¨○(count⊸↑) 𝕩) ∾ count↓𝕨.words⟩
}
FromParts ← {
  parts ← Parts 3↓¯1↓𝕩
  own ← Function ⟨¯1, (1↑parts) ∾ {⊑(⊑𝕩)∊".@" ? 𝕩 ; ':'∾𝕩}¨ 1↓parts⟩
  types‿outlines ← Declared @
  index ← ⊑outlines⊐<Outline own.signature
  {index<≠types ? (index⊑types) Like own.words ; own}
}

FunctionOf ← {
  "{fn#"≡4↑𝕩 ? FromRow 1↓¯1↓𝕩 ;
  "fn("≡3↑𝕩 ? FromParts 𝕩 ;
  IsFunction 𝕩 ? !"this function type has an incomplete type or a calling convention that the shim cannot handle" ;
  !"that is not a function type"
} _memo
# The code of the function type that 𝕩 names, itself or by a pointer.
FunctionNamed ← {
  code ← ⊑(•Import "../values/names.bqn").Named 𝕩
  element ← ('*'=⊑code∾' ') ↓ code
  (𝕩∾" is not a function type") ! IsFunction element
  element
}
