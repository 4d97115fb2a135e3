# Finds out why a call was refused, and says so.

⟨Fail, Advised, Blame, Unfit⟩⇐
⟨lf, IsText, Join⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨cLibrary, Binder⟩ ← •Import "../base/system.bqn"
⟨Describe⟩ ← •Import "../base/describe.bqn"
⟨InC⟩ ← •Import "../tools/reference.bqn"
⟨FormOf⟩ ← •Import "forms.bqn"
⟨noLine⟩ ← •Import "calls.bqn"
⟨LineOf⟩ ← •Import "lines.bqn"

# The code 𝕩 without the parts of a function type, which C's declaration shows better.
Brief ← {(∧`𝕩≠'(') / 𝕩}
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

# Sends one argument in one form to a C function that does nothing, so that •FFI itself judges it.
Try ← {𝕊 param‿look‿strict‿argument:
  form ← FormOf param‿look‿strict
  line ← noLine LineOf ⟨"⟨a0⟩", ⟨form⟩, ⟨look⟩, "void", 0, ⟨cLibrary Binder "abs", ⟨⟩⟩, ⊢⟩
  Line ⟨argument⟩
  1
}

# ⟨index, look⟩ for each argument that only a strict form takes. Fails for one that none takes, and
# with `error`, the reason why the call failed, if no argument is to blame.
Unfit ← {𝕊 params‿looks‿strict‿arguments‿error:
  At ← {⟨𝕩⊑params, 𝕩⊑looks, 𝕨, 𝕩⊑arguments⟩}
  refused ← / ¬{Try⎊0 (𝕩⊑strict) At 𝕩}¨ ↕≠params
  {Try 1 At 𝕩} _within_ (params⊸Blame)¨ refused
  unfit ← (¬refused⊏strict) / refused
  error ! 0<≠unfit
  unfit ⋈¨ unfit⊏looks
}
