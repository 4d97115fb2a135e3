# What the tests in this folder assert with. Each assertion that holds prints a line.

⟨Part, Is, _fails⟩⇐

# The runtime's file at the path 𝕩.
Part ← {•Import "../../src/runtime/"∾𝕩∾".bqn"}

Is ← {
  (∾⟨"expected ", •Fmt 𝕨, ", got ", •Fmt 𝕩⟩) ! 𝕨≡𝕩
  •Out "held"
}
# `𝔽 𝕩` fails, with a message that contains 𝕨.
_fails ← {words F _𝕣 x:
  message ← {F 𝕩 ⋄ "no error"}⎊(•CurrentError∘@) x
  (∾⟨"expected an error with ", words, ", got ", message⟩) ! ∨´words⍷message∾' '¨words
  •Out "held"
}
