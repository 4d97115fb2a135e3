# A global is a function that gives a pointer to it. A function pointer can be called too.

⟨Global, GlobalAt, Describe⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨_surfaced, _within_⟩ ← •Import "../base/errors.bqn"
⟨Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨Typed⟩ ← •Import "../values/types.bqn"
⟨Parse⟩ ← •Import "signature.bqn"

# The pointer to the variable that the signature 𝕩 describes.
GlobalAt ← {
  ⟨result, name, symbol⟩ ← Parse 𝕩
  result Typed 1⊑(Wanted @)⊸Find _within_ name symbol
} _memo

IsCallable ← {0<≠(Parse 𝕩).Marked '&'}
Through ← {𝕊: •Import "../callbacks/through.bqn"}
Global ← {IsCallable 𝕩 ? (Through @).OfVariable 𝕩 ; GlobalAt∘𝕩 _surfaced}
# What addresses.bqn needs to know of it.
Describe ← {IsCallable 𝕩 ? (Through @).VariableCallee 𝕩 ; @}
