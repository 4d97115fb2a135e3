# Importing this file warns that the bindings were not made for this platform.

⟨madeFor, ownName⟩ ← •Import "../settings.bqn"
⟨lf⟩ ← •Import "text.bqn"

system ← {"darwin": "macos" ; 𝕩} •platform.os
processor ← {"x86-64": "x86_64" ; 𝕩} •platform.cpu.arch
•term.ErrRaw •ToUTF8 ∾⟨
  ownName, ": warning: these bindings were made for ", madeFor, ", not ", processor, "-", system
  ", so types and constants may be wrong. Generate them here, or with --target all", ⟨lf⟩
⟩
