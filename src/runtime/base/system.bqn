# The platform, and its C library.

⟨os, windows, systemFolder, cLibrary, System, WarnIfForeign⟩⇐
⟨platforms⟩ ← •Import "../settings.bqn"
⟨_lazy⟩ ← •Import "text.bqn"

os ← •platform.os
windows ← os≡"windows"
systemFolder ← "C:/Windows/System32/"
cLibrary ← windows ⊑ ⟨@, systemFolder∾"ucrtbase.dll"⟩

# The function that the •FFI description 𝕩 names, in the library 𝕨 or else the C library.
System ← {(𝕨⊣cLibrary)⊸•FFI _lazy 𝕩}

# A file runs only at its first import, so the warning comes once.
WarnIfForeign ← {𝕊: ⊑⟨os‿•platform.cpu.arch⟩∊platforms ? @ ; •Import "foreign.bqn"}
