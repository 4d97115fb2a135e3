# Calls through pointers that •FFI cannot make: with a `long double`, say, or in another convention.
#
# •FFI calls a relay (see thunks.bqn) instead, and gives it only numbers and pointers. Any other value
# goes by pointer, as it does to a wrapper in the shim. The relay puts each where the callee wants it.

⟨Relayed⟩⇐
⟨Stored⟩ ← •Import "../calls/signature.bqn"
⟨native, Placed⟩ ← •Import "placement.bqn"
⟨own, PlaceOf, RelayPlan⟩ ← •Import "plans.bqn"
⟨Take⟩ ← •Import "thunks.bqn"
⟨Aimable⟩ ← •Import "aim.bqn"
⟨CodesOf, ConventionOf⟩ ← •Import "function-types.bqn"

ByPointer ← {'>'=⊑𝕩}

# As `Aimable`, for a function of the signature 𝕨.
Relayed ← {signature 𝕊 description:
  result ← signature.result
  fixed ← ≠signature.params
  # An extra argument is an int, a double, or else a word.
  Extra ← {⊑(<Stored 𝕩)∊"i32"‿"u32"‿"f64" ? Stored 𝕩 ; "*"}
  extras ← Extra¨ (-ByPointer result) ↓ (1+fixed)↓description
  codes ← (CodesOf signature) ∾ extras

  # The pointer for a result comes last. Where there is none, that spot is never used.
  incoming ← native‿∞ Placed {ByPointer 𝕩 ? "*" ; Stored 𝕩}¨ codes∾<"*"
  answer ← {ByPointer result ? ¯1⊑incoming.arguments ; incoming.result}
  Home ← {ByPointer 𝕨 ? (PlaceOf 𝕩)‿0 ; 0=𝕩.size ? own‿0 ; own⋈PlaceOf 𝕩}
  homes ← codes Home¨ answer∾¯1↓incoming.arguments

  thunk ← Take @
  thunk.Relay homes‿0 RelayPlan ⟨native ConventionOf signature, fixed⟩ Placed Stored¨ codes
  f‿Aim ← Aimable description
  Aim thunk.address
  f‿thunk.aim
}
