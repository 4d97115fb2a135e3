# Makes, calls and releases as many callbacks as its argument says, and prints its peak memory in kB.

⟨ffi, Sum_of⟩ ← •Import •wdpath •file.At "pointers.bqn"
Once ← {𝕊 n:
  F ← {n+⊑𝕩}
  Sum_of f‿1
  ffi.Release f
  n+1
}
Once⍟(•ParseFloat ⊑•args) 0
•Show (•Import "peak.bqn").Peak @
