# Makes BQN functions that call C.
#
# A function is a chain of lines (see lines.bqn), and starts with none. Arguments that no line takes
# raise an error before C is reached. The function then learns (see learner.bqn), and calls again.

⟨Fn, Plain, _bound, noLine, Addressed, Watch, Watching, CheckWith⟩⇐
⟨_aside⟩ ← •Import "../base/text.bqn"
⟨_surfaced⟩ ← •Import "../base/errors.bqn"

# Ends a chain of lines.
NoLine ← !∘"no line takes these arguments"

# Every result passes through `Check`, which fails while an error waits (see postponed.bqn).
Check ← ⊢
CheckWith ← {check ↩ 𝕩}
RaisePostponed ← {(•Import "../callbacks/neighbours.bqn").RaisePostponed 𝕩}

# The function 𝕩, marked as one that has a C address. 𝕨 tells how to find that (see addresses.bqn).
Addressed ← {0◶⟨𝕩, "h2bqn: a C function", target, 𝕨⟩}
Target ← {(•Import "../callbacks/addresses.bqn").Target 𝕩}

# `Watch F` has each •FFI function replaced by what `F` gives for it. The functions in use must then
# start again, so each leaves here the means to make it. ffi.Function can make them without end.
Watched ← ⊢
Watching ← {Watched 𝕩}
restarts ← ⟨⟩
Watch ← {
  watched ↩ 𝕩
  # Their old lines are kept, for the sake of memory that those have lent.
  restarts ↩ {𝕏 @}¨ restarts
}

# The function that calls what `𝔽 𝕩` describes, as `Learner` takes it. Nothing is done before then.
_bound ← {Describe _𝕣 description:
  line ← noLine
  Learn ← Start ← {
    learn ↩ (•Import "learner.bqn").Learner Describe description
    restarts ∾↩ (4096>≠restarts) / ⟨{𝕊: old ← line ⋄ line‿learn ↩ noLine‿start ⋄ old}⟩
    Learn 𝕩
  }
  Retry ← {
    line ↩ Learn∘RaisePostponed _aside 𝕩
    Call 𝕩
  }
  handler ← describe‿description Addressed ⊑⟨Retry _surfaced⟩
  Call ← {Check Line 𝕩}⎊Handler
}

Plain ← {(•Import "learner.bqn").Plain 𝕩}
# The function that the signature 𝕩 describes.
Fn ← Plain _bound
