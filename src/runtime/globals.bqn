# A global is a function that gives a pointer to it.

⟨Global, GlobalAt⟩⇐
⟨_memo⟩ ← •Import "text.bqn"
⟨_surfaced, _within_⟩ ← •Import "errors.bqn"
⟨Find, Wanted⟩ ← •Import "library.bqn"
⟨Typed⟩ ← •Import "types.bqn"
⟨Parse⟩ ← •Import "signature.bqn"

# The pointer to the variable that the signature 𝕩 describes.
GlobalAt ← {
  ⟨result, name, symbol⟩ ← Parse 𝕩
  result Typed 1⊑(Wanted @)⊸Find _within_ name symbol
} _memo
Global ← {𝕊 text: {𝕊: GlobalAt text} _surfaced}
