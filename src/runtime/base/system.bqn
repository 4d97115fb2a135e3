# The platform, and its C library.

⟨os, windows, systemFolder, cLibrary, Bound, System, Binder, WarnIfForeign⟩⇐
⟨platforms⟩ ← •Import "../settings.bqn"
⟨_lazy⟩ ← •Import "text.bqn"

os ← •platform.os
windows ← os≡"windows"
systemFolder ← "C:/Windows/System32/"
cLibrary ← windows ⊑ ⟨@, systemFolder∾"ucrtbase.dll"⟩

# The function that the •FFI description 𝕩 names, in the library 𝕨 or else the C library.
# `Bound` binds it at once, which saves a step in each call, and `System` at its first use.
Bound ← {(𝕨⊣cLibrary) •FFI 𝕩}
System ← {(𝕨⊣cLibrary)⊸Bound _lazy 𝕩}

# Gives the function that binds the symbol 𝕩 in the file 𝕨, to an •FFI description that has no name in it.
Binder ← {path 𝕊 symbol: {path •FFI ⟨⊑𝕩, symbol⟩∾1↓𝕩}}

# A file runs only at its first import, so the warning comes once.
WarnIfForeign ← {𝕊: ⊑⟨os‿•platform.cpu.arch⟩∊platforms ? @ ; •Import "foreign.bqn"}
