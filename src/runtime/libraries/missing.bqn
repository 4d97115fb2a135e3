# What to say when a library or a symbol cannot be found.

⟨NoLibrary, NoSymbol⟩⇐
⟨inlined⟩ ← •Import "../settings.bqn"
⟨Holds, Join⟩ ← •Import "../base/text.bqn"
⟨Recorded⟩ ← •Import "library.bqn"

# Whether the reason 𝕩 says only that a file is not there, as each system words it.
IsAbsence ← {
  absent ← ∨´𝕩⊸Holds¨ ": cannot open"‿"no such file"‿"No such file"
  absent ∧ ¬∨´𝕩⊸Holds¨ "needed by"‿"Library not loaded"
}

# `reasons` are the loader's, one for each file that was tried. `others` are other versions' files.
NoLibrary ← {𝕊 name‿reasons‿others:
  telling ← (¬IsAbsence¨ reasons) / reasons
  start ← "cannot load the library "∾name
  {
    (0=≠telling) ∧ 0<≠others ?
      made ← ∾⟨" (the bindings were made for the version ", ⊑⟨⟩ Recorded name, ", but there is only "⟩
      advice ← "Install that, generate the bindings again, or risk the other: "
      ∾⟨start, made, " and " Join others, "). ", advice, "⟨""", ⊑others, """⟩ •Import …"⟩ ;
    (0=≠telling) ∧ ("./"≡2↑name) ∧ name Holds "_code" ?
      start ∾ ", which h2bqn compiles. It was not built, or has been built again: after that, import with ⟨⟩ •Import" ;
    reason ← ⊑telling ∾ reasons ∾ <"not found"
    ∾⟨start, " (", reason, "). Install it, or import with its path: ⟨""/path/to/library""⟩ •Import …"⟩
  }
}

IsInline ← {(" "∾inlined∾" ") Holds " "∾𝕩∾" "}

# `archives` are those of the names that stand for no shared library.
NoSymbol ← {𝕊 names‿symbol‿archives:
  place ← {names≡⟨@⟩ ? "the running process" ; "the library "∾", " Join "the running process"⍟(@⊸≡)¨ names}
  advice ← {
    IsInline symbol ? "It is an inline function, which a library need not hold; --shim compiles it" ;
    names≡⟨@⟩ ? "Name its library: generate with --lib, or ⟨""name""⟩ •Import …" ;
    0=≠archives ? "The library may be older than the header, or built without it" ;
    "A static archive (" ∾ (", " Join archives) ∾ ") cannot be loaded; --shim links it in"
  }
  ∾⟨"the symbol ", symbol, " is not in ", place, ". ", advice⟩
}
