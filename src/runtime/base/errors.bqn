# Raising errors, and saying where they arose.

⟨Expected, Placed, _within_, Raise, Rethrow, _surfaced, FromCallback⟩⇐

# Fails because 𝕩 is not what the phrase 𝕨 describes.
Expected ← {
  ⟨Describe⟩ ← •Import "describe.bqn"
  ! ∾⟨"expected ", 𝕨, ", got ", Describe 𝕩⟩
}

# The error 𝕩 with the name of a place, 𝕨, put before it.
Placed ← {𝕨 ∾ ": " ∾ •Fmt⍟(¬(•Import "text.bqn").IsText) 𝕩}
# 𝔽, with what `𝔾 𝕩` gives put before the message of any error.
_within_ ← {F _𝕣_ G: F⎊{error ← •CurrentError @ ⋄ ! (G 𝕩) Placed error}}

# The error of a callback that is on its way out, in a list; or ⟨⟩.
underway ← ⟨⟩
FromCallback ← {underway ↩ 𝕩}
IsUnderway ← {0<≠underway ? (⊑underway) (•Import "describe.bqn").IsCauseOf 𝕩 ; 0}
Blaming ← {(•Import "../callbacks/postponed.bqn").Blaming 𝕩}

# Raises 𝕩 by primitives alone, so that its trace starts in the caller's code. A callback's error must
# keep its message, so it gets a line in the trace that names the callback.
Raise ← IsUnderway◶⟨!⟜0, {⟨•wdpath, "(h2bqn)", ⟨𝕩⟩⟩} •BQN Blaming⟩
# 𝔽, with any error raised again in that way.
Rethrow ← Raise∘•CurrentError∘@
_surfaced ← {𝔽⎊Rethrow}
