# Raising errors, and saying where they arose.

⟨Expected, _within_, _surfaced⟩⇐
⟨IsText⟩ ← •Import "text.bqn"

# Fails because 𝕩 is not what the phrase 𝕨 describes.
Expected ← {
  ⟨Describe⟩ ← •Import "describe.bqn"
  ! ∾⟨"expected ", 𝕨, ", got ", Describe 𝕩⟩
}

# 𝔽, with what `𝔾 𝕩` gives put before the message of any error.
_within_ ← {F _𝕣_ G:
  F⎊{
    error ← •CurrentError @
    ! (G 𝕩) ∾ ": " ∾ •Fmt⍟(¬IsText) error
  }
}

# 𝔽, with any error raised again by primitives alone, so that its trace starts in the caller's code.
Rethrow ← !⟜0∘•CurrentError∘@
_surfaced ← {𝔽⎊Rethrow}
