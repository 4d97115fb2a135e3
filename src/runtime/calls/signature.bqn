# Reads signatures (see src/bind/signature.ts).

⟨Parameter, Parse, Stored, ArgumentList⟩⇐
⟨Cut, Split⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"

flags ← "+^!%-?<>="

# The parameter at index 𝕨 that the word 𝕩 describes. A pointer's `element` is what it points to.
Parameter ← {
  name‿flagged ← ':' Cut 𝕩
  name ⇐
  index ⇐ 𝕨
  code ⇐ (∨`⌾⌽ ¬flagged∊flags) / flagged
  marked‿lent‿nonNull‿overAligned‿inner‿guessed ← 6↑has ← flags ∊ (≠code)↓flagged
  mode ⇐ ⊑((6↓has)/"In"‿"Out"‿"InOut") ∾ @
  lent‿nonNull‿overAligned‿inner‿guessed ⇐
  ref ⇐ '&'=⊑code
  writable ⇐ marked ∨ ref ∨ code≡"*"
  isText ← ⊑(<code)∊"str"‿"text"
  pointer ⇐ ref ∨ isText ∨ '*'=⊑code
  element ⇐ isText ⊑ ⟨1↓code, "char"⟩
}
# The code 𝕩 without what says how it crosses •FFI (see src/bind/passing.ts).
Stored ← {(">"≡1↑𝕩) ↓ ⊑'~' Cut 𝕩}

Parse ← {
  words ← ' ' Split 𝕩
  result‿name ⇐ 2↑words
  rest ← 2↓words
  params ⇐ (↕∘≠ Parameter¨ ⊢) (¬(⊑¨rest)∊"=+&?.|@%<>") / rest
  # What follows each mark that starts with the character 𝕩.
  Marked ⇐ {1↓¨ (𝕩=⊑¨rest) / rest}
  symbol ⇐ ⊑(Marked '=') ∾ <name
}

# The list of arguments that 𝕩 is, for a function of 𝕨 parameters.
ArgumentList ← {
  𝕨=1 ? ⟨𝕩⟩ ;
  (𝕨=0)∧𝕩≡@ ? ⟨⟩ ;
  (⋈𝕨)≡≢𝕩 ? 𝕩 ;
  (∾⟨"a list of ", •Repr 𝕨, " arguments"⟩) Expected 𝕩
}
