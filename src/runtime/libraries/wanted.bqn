# What the importer of the bindings asks for: which libraries, and whether to trace calls.

⟨tracing, Names, Named, Wanted⟩⇐
⟨arguments, DefaultLibrary, shimHasCode⟩ ← •Import "../settings.bqn"
⟨IsText⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"

# The importer gives ⟨library, tracing⟩, the library alone in a list, or just its name.
given ← ⋈⍟(IsText ∧ @≢·⊑∾⟜@) ⥊arguments
tracing ← 1 ≡ 1⊑given∾0‿0

# A list of libraries' names, from one name or several. @ is the running process.
Names ← {
  (𝕩≡@)∨𝕩≡⟨⟩ ? ⟨@⟩ ;
  IsText 𝕩 ? ⟨𝕩⟩ ;
  1==𝕩 ? ∧´(IsText∨@⊸≡)¨𝕩 ? 𝕩 ;
  "a library's name" Expected 𝕩
}
# The libraries that are named; and those to search, where the user's own code goes before any.
Named ← {𝕊: 0<≠given ? Names ⊑given ; Names DefaultLibrary @}
WithCode ← {⟨(•Import "shim-file.bqn").Verified @⟩ ∾ (@⊸≢¨)⊸/ 𝕩}
Wanted ← WithCode⍟(shimHasCode∧0=≠given) Named
