# Makes BQN functions that call C.
#
# A function is a chain of lines (see lines.bqn), which starts empty and grows as it is called. If a
# call fails, the learner says why; or it finds that C was not reached, and mends the chain.

⟨Fn, Plain, _bound, Addressed, CheckWith⟩⇐
⟨_aside⟩ ← •Import "../base/text.bqn"
⟨_surfaced⟩ ← •Import "../base/errors.bqn"

# Every result passes through `Check`, which fails while an error waits (see postponed.bqn).
Check ← ⊢
CheckWith ← {check ↩ 𝕩}

# The function 𝕩, marked as one that has a C address. 𝕨 tells how to find that (see addresses.bqn).
Addressed ← {0◶⟨𝕩, "h2bqn: a C function", target, 𝕨⟩}
Target ← {(•Import "../callbacks/addresses.bqn").Target 𝕩}

Again ← !∘•CurrentError
# The function that calls what `𝔽 𝕩` describes, as `Learner` takes it. Nothing is done before then.
_bound ← {Describe _𝕣 description:
  Mend ← Again
  Chain ← {
    Use ← {chain ↩ 𝕩}
    mend ↩ {use (•Import "learner.bqn").Learner Describe 𝕩} _aside description
    Chain 𝕩
  }
  Retry ← {
    Mend _aside 𝕩
    Call 𝕩
  }
  handler ← describe‿description Addressed ⊑⟨Retry _surfaced⟩
  Call ← {Check Chain 𝕩}⎊Handler
}

Plain ← {(•Import "learner.bqn").Plain 𝕩}
# The function that the signature 𝕩 describes.
Fn ← Plain _bound
