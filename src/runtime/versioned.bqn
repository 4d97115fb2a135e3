# Without the development package there is only libz.so.1 or libSDL2-2.0.so.0.

⟨Versioned⟩⇐
⟨Beside, folders⟩ ← •Import "settings.bqn"
⟨Holds, Split⟩ ← •Import "text.bqn"
⟨System⟩ ← •Import "system.bqn"
⟨Str⟩ ← •Import "pointers.bqn"
⟨FileNames, Nul⟩ ← •Import "library.bqn"

getenv ← System "*"‿"getenv"‿">*u8:c8"

# Whether the file name 𝕩 is a version of the library whose name starts with 𝕨.
IsVersion ← {stem 𝕊 file:
  rest ← (≠stem)↓file
  numbered ← ('-'=⊑rest∾@) ∧ (rest Holds ".so.") ∧ ⊑(1↓2↑rest)∊'0'+↕10
  (stem≡(≠stem)↑file) ∧ numbered ∨ ".so."≡4↑rest
}
NewestFirst ← {(⍒{(≠∾<)¨ '.' Split 𝕩}¨ 𝕩) ⊏ 𝕩}

# The versioned files of the library named 𝕩, in the order in which the loader would look.
Versioned ← {
  file ← ⊑FileNames 𝕩
  stem ← (-3×".so"≡¯3↑file) ↓ file
  Among ← {NewestFirst (stem⊸IsVersion¨ 𝕩)/𝕩}
  InFolders ← {∾{𝕩⊸•file.At¨ Among •file.List⎊⟨⟩ 𝕩}¨ 𝕩}
  searched ← •wdpath⊸•file.At¨ ':' Split ""⍟(@⊸≡) Str Getenv Nul "LD_LIBRARY_PATH"
  cached ← ⍷ @ Split {𝕩-47×𝕩='/'} •FBytes⎊"" "/etc/ld.so.cache"
  ∾⟨
    InFolders (Beside¨ folders∾<".") ∾ searched
    Among cached
    InFolders "/usr/local/lib"‿"/usr/lib"‿"/lib"
  ⟩
}
