# What to say when a library or a symbol cannot be found.

⟨NoLibrary, NoSymbol⟩⇐
⟨Holds, Join⟩ ← •Import "text.bqn"

# `reasons` are the loader's, one for each file that was tried.
NoLibrary ← {𝕊 name‿reasons:
  Telling ← ¬∘Holds⟜".so: cannot open" ∨ ¬∘Holds⟜name
  reason ← ⊑(Telling¨⊸/ reasons) ∾ reasons ∾ <"not found"
  advice ← "Install it, or import with its path: ⟨""/path/to/library""⟩ •Import …"
  ∾⟨"cannot load the library ", name, " (", reason, "). ", advice⟩
}

NoSymbol ← {
  𝕊 ⟨@⟩‿symbol:
    advice ← "Name its library: generate with --lib, or ⟨""name""⟩ •Import …"
    ∾⟨"the symbol ", symbol, " is not in the running process. ", advice⟩ ;
  𝕊 names‿symbol:
    libraries ← ", " Join "the running process"⍟(@⊸≡)¨ names
    advice ← "The library may be older than the header, or built without it"
    ∾⟨"the symbol ", symbol, " is not in the library ", libraries, ". ", advice⟩
}
