# Functions that are compiled for one type, and hold its values.

⟨Closed, Spread⟩⇐
⟨Bracketed, Numbered, _memo⟩ ← •Import "text.bqn"

# The function that the source 𝕩 defines, in which `f0`, `f1` and so on are the values 𝕨.
Closed ← {(Compiled ∾⟨"{𝕊", Bracketed Numbered "f#"¨𝕨, ":", 𝕩, "}"⟩) {𝕎𝕩} 𝕨}
Compiled ← •BQN _memo
# The function that applies each of the functions 𝕩 to its own item of a list. It is quicker than `¨`.
Spread ← {𝕩 Closed ∾⟨"{𝕊", Bracketed Numbered "x#"¨𝕩, ":", Bracketed Numbered "F# x#"¨𝕩, "}"⟩}
