# Finds out why a call was refused, and says so.

⟨Fail, Advised, Blame, Refused⟩⇐
⟨lf, IsText, Join⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨cLibrary, Binder⟩ ← •Import "../base/system.bqn"
⟨Describe⟩ ← •Import "../base/describe.bqn"
⟨InC⟩ ← •Import "../tools/reference.bqn"
⟨_briefly⟩ ← •Import "../arrays/memory.bqn"
⟨LookFor⟩ ← •Import "looks.bqn"
⟨FormOf, ResultOf⟩ ← •Import "forms.bqn"
⟨LineOf⟩ ← •Import "lines.bqn"

# The code 𝕩 without the parts of a function type, which C's declaration shows better.
Brief ← {"*{fn#"≡5↑𝕩 ? "*fn" ; (∧`𝕩≠'(') / 𝕩}
# Raises the message 𝕩 about a call of the signature 𝕨.
Fail ← {⟨name, result, params, Marked⟩ 𝕊 message:
  shown ← ({(Brief 𝕩.code) ∾ (0<≠𝕩.name)/' '∾𝕩.name}¨ params) ∾ "..."¨ Marked '.'
  ! ∾⟨name, ": ", •Fmt⍟(¬IsText) message, lf, "  ", Brief result, " ", name, "(", ", " Join shown, ")", InC name⟩
}

# The current error, for 𝕩 given to the callee 𝕨, with the usual slips pointed out.
Advised ← {
  𝕨.spread ? •CurrentError @ ;
  (1<≠𝕨.params) ∧ IsText 𝕩 ? ∾⟨"expected a list of ", •Repr ≠𝕨.params, " arguments, got ", Describe 𝕩⟩ ;
  (1=≠𝕨.params) ∧ ⟨1⟩≡≢𝕩 ? ⊑(•Type ⊑𝕩)∊0‿4‿6 ? (•CurrentError @) ∾ ". A single argument is not put in a list" ;
  •CurrentError @
}

# Words for the argument at the index 𝕩 among the parameters 𝕨.
Blame ← {
  ⟨name⟩ ← 𝕩⊑𝕨
  ∾⟨"argument ", •Repr 𝕩+1, (0<≠name)/" ("∾name∾")"⟩
}

# Sends one argument to a C function that does nothing, so that •FFI itself judges it.
Try ← {𝕊 param‿look‿trusted‿argument:
  form ← 0 FormOf param‿look‿trusted
  make ← LineOf ⟨"⟨arg0⟩", ⟨form⟩, ⟨look⟩, ⟨0 ResultOf "void", 0⟩, cLibrary Binder "abs", ⟨⟩⟩
  1˙∘(Make @) _briefly ⟨argument⟩
}

# ⟨index, look⟩ for each argument that was refused before C ran, and that its codec takes. Fails for
# one that it does not; and with `error`, the reason why the call failed, if none was refused.
Refused ← {𝕊 params‿looks‿trusted‿arguments‿error:
  refused ← / ¬Try⎊0¨ <˘⍉>params‿looks‿trusted‿arguments
  Judge ← {param 𝕊 argument: Try ⟨param, param‿1 LookFor argument, 0, argument⟩}
  {(𝕩⊑params) Judge 𝕩⊑arguments} _within_ (params⊸Blame)¨ refused
  mended ← (refused⊏trusted) / refused
  error ! 0<≠mended
  mended ⋈¨ mended⊏looks
}
