# Gives C a pointer for a function: the address of one that is bound, or else a callback.
#
# A bound function may come from other bindings, whose runtime is another. So it is known by a mark
# (see `Addressed` in calls.bqn), and is asked for a "target": ⟨pointer, layout⟩, or ⟨⟩ for none.
# A layout is ⟨result, parameters, variadic, convention⟩, where equal types travel alike.

⟨PointerTo, Given, Hold, Target⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨Parse, Stored⟩ ← •Import "../calls/signature.bqn"
⟨FunctionNamed, IsStraight, Kind, SignatureOf, WordsOf⟩ ← •Import "function-types.bqn"

Travel ← {
  𝕊 "void": 𝕩 ;
  ⟨size, Spell⟩ ← TypeOf Stored 𝕩
  {"other": "value "∾Spell 0‿1‿0 ; ∾⟨•Repr 8×size, "-bit ", 𝕩⟩} Kind 𝕩
}
LayoutOf ← {⟨Travel 𝕩.result, {𝕩.pointer ? Travel "*" ; Travel 𝕩.code}¨ 𝕩.params, ≠𝕩.Marked '.', 𝕩.Marked '@'⟩}

# Whether a function of the layout 𝕩 can be called as the layout 𝕨. As C programs do with a cast,
# it may ignore the last arguments or give an unwanted number, and `void (void)` stands for any.
Serves ← {
  ⟨"void", ⟨⟩, 0, ⟨⟩⟩ 𝕊 ·: 1 ;
  result‿params‿variadic‿convention 𝕊 ownResult‿ownParams‿ownVariadic‿ownConvention:
    gives ← (result≡ownResult) ∨ (result≡"void") ∧ "value"≢5↑ownResult
    takes ← {ownVariadic ? variadic ∧ params≡ownParams ; ownParams≡(params⌊○≠ownParams)↑params}
    gives ∧ takes ∧ convention≡ownConvention
}

# The function that gives the address for the signature 𝕩, or @. A static function has none, but its
# wrapper will do where it has the same parameters.
AddressOf ← {𝕊 signature:
  ⟨symbol, Marked⟩ ← signature
  Found ← {(1⊑((Wanted @) ∾ @¨ Marked '|') Find 𝕩)˙}
  {
    0=≠Marked '+' ? Found symbol ;
    IsStraight signature ? Found 1⊑(•Import "shim.bqn").LocateWrapper signature ;
    @
  }
}
# ⟨function that gives the address, layout⟩ for what `Describe` gives: a callee (see learner.bqn), or @.
Resolved ← {𝕊 Describe‿description:
  callee ← Describe description
  {
    callee≡@ ? ⟨⟩ ;
    ∨´{𝕩.ref}¨ callee.signature.params ? ⟨⟩ ;
    address ← {callee •ns.Has "address" ? callee.address ; AddressOf callee.signature}
    (address≢@) / ⟨address, LayoutOf callee.signature⟩
  }
} _memo
Target ← {𝕊 ⟨⟩: 𝕩 ; 𝕊 Address‿layout: ⟨Address @, layout⟩}∘Resolved

# The target of the function 𝕩. The mark is on it, or on its error handler.
TargetOf ← {
  𝕊 ⟨5, 0, ·, ⟨·, "h2bqn: a C function", Ask, about⟩⟩: Ask about ;
  𝕊 ⟨5, ·, modifier, handler⟩: ⟨modifier⟩≡⟨⎊⟩ ? 𝕊 •Decompose handler ;
  ⟨⟩
}∘•Decompose

Wants ← {𝕊 "void": ⟨"void", ⟨⟩, 0, ⟨⟩⟩ ; 𝕊 "fn": 𝕊 "void" ; LayoutOf Parse "function" SignatureOf "str" WordsOf 𝕩} _memo

# The pointer for the function 𝕩, where C wants one to `code`, under the `name`. A C function of
# another type is called as a BQN function is, which converts its arguments.
Given ← {code‿name 𝕊 f:
  target ← TargetOf f
  {
    0<≠target ? (Wants code) Serves 1⊑target ? ⊑target ;
    code≡"void" ? "a pointer, which ffi.Callback makes for a BQN function" Expected f ;
    code‿name (•Import "callbacks.bqn").Callback f
  }
}
PointerTo ← {𝕨‿"" Given 𝕩}
Hold ← {3=•Type 𝕩 ? ⟨FunctionNamed 𝕨, 𝕨⟩ Given 𝕩 ; "a function" Expected 𝕩}
