# Function types. The code of one is either the key of a row (see src/bind/function-types.ts), or
# lists its parts: "fn(i32,*u8+,...)" takes a pointer and extras, and gives an int.
#
# Either way it comes down to the words of a signature (see src/bind/signature.ts), without the name.

⟨WordsOf, SignatureOf, FunctionNamed, Title, Parts, Refined, Kind, CodesOf, ConventionOf, IsStraight, AdapterOf⟩⇐
⟨table⟩ ← •Import "../settings.bqn"
⟨lf, Cut, Holds, Join, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨HasRow, IsFunction, RowOf, TypeOf⟩ ← •Import "../values/types.bqn"
⟨Stored⟩ ← •Import "../calls/signature.bqn"

# The pieces of 𝕩 between the commas that are outside parentheses.
Parts ← {
  at ← (𝕩=',') ∧ 0=+`-˝"()"=⌜𝕩
  ((1-˜(¬at)×1++`at) ∾ 1++´at) ⊔ 𝕩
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
ConventionOf ← {⊑(𝕩.Marked '@') ∾ <𝕨}
# Whether •FFI calls the signature 𝕩 just as C does.
IsStraight ← {(0=≠𝕩.Marked '@') ∧ ¬∨´'>'=⊑¨CodesOf 𝕩}
# The number of the shim's adapter for the signature 𝕩 (see adapters.bqn), or @.
AdapterOf ← {
  codes ← {"pointer"≡(TypeOf 𝕩).kind ? "*" ; 𝕩}∘Stored¨ CodesOf 𝕩
  key ← "adapter:" ∾ "," Join codes ∾ (𝕩.Marked '.') ∾ 𝕩.Marked '@'
  {HasRow key ? ⊑RowOf key ; @}
}

# The words 𝕩 of parameters that a program spells as 𝕨, with what only their names tell: that text is
# followed by its length, or that what looks like an array is a vector.
lengths ← "size"‿"ssize"‿"gsize"‿"len"‿"length"‿"count"‿"bytes"‿"sz"‿"n"
Refined ← {texts 𝕊 words:
  IsLength ← {(∨´lengths ∊ ' ' Split ' '¨⌾((𝕨='_')⊸/) 𝕨) ∧ ⊑(1↑𝕩)∊"iu"}
  Word ← {text‿counted 𝕊 word:
    vector ← {HasRow 𝕩∾'~'}¨⊸/ ' ' Split (¬∨´text∊"*[")/text
    {0<≠vector ? 3⊑RowOf ⊑vector ; counted ∧ "str"≡3↑word ? "counted"∾3↓word ; word}
  }
  (texts ⋈¨ 1↓(texts IsLength¨ words)∾0) Word¨ words
}

IsMark ← {⊑(⊑𝕩)∊".@"}
Declared ← {
  "{fn#"≡4↑𝕩 ? 3↓RowOf 1↓¯1↓𝕩 ;
  "fn("≡3↑𝕩 ? (1⊸↑ ∾ {IsMark 𝕩 ? 𝕩 ; ':'∾𝕩}¨∘(1⊸↓)) Parts 3↓¯1↓𝕩 ;
  !"this function type has an incomplete type, or a calling convention that cannot be followed"
}
# The words of the code 𝕩, where text that comes with its length has the code 𝕨.
WordsOf ← {counted 𝕊 code:
  Word ← {name‿flagged ← ':' Cut 𝕩 ⋄ "counted"≡7↑flagged ? ∾⟨name, ":", counted, 7↓flagged⟩ ; 𝕩}
  Word¨ Declared code
}
# The signature of the function named 𝕨 that has the words 𝕩.
SignatureOf ← {" " Join ⟨⊑𝕩, 𝕨⟩ ∾ 1↓𝕩}

# The code of the function type that 𝕩 names, itself or by a pointer.
FunctionNamed ← {
  code ← ⊑(•Import "../values/names.bqn").Named 𝕩
  element ← ('*'=⊑code∾' ') ↓ code
  (𝕩∾" is not a function type") ! IsFunction element
  element
} _memo

# What to call a callback of the code 𝕩: the name 𝕨 that it was given under, or else its type's.
Title ← {
  0<≠𝕨 ? 𝕨 ;
  typedefs ← {⊑' ' Cut 𝕩}¨ (Holds⟜(" = *"∾𝕩) ∨ Holds⟜(" = "∾𝕩))¨⊸/ lf Split table
  0<≠typedefs ? " or " Join typedefs ;
  "of the form " ∾ " " Join "str" WordsOf 𝕩
}
