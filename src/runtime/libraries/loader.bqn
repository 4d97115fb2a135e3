# What the loaders of Linux and macOS have in common.

⟨Environment, nixFolders, Holder, _reasoned⟩⇐
⟨Split⟩ ← •Import "../base/text.bqn"
⟨System⟩ ← •Import "../base/system.bqn"
⟨Str, StrOfHalves⟩ ← •Import "../base/pointers.bqn"
⟨Nul⟩ ← •Import "library.bqn"

getenv ← System "*"‿"getenv"‿">*u8:c8"
dladdr ← System "i32"‿"dladdr"‿"u64"‿"&{*:i32,*:i32,*:i32,*:i32}"
dlerror ← System "*:i32"‿"dlerror"
strerror ← System "*:i32"‿"strerror"‿">i32"

# The value of the variable 𝕩, which is empty if it is not set.
Environment ← {""⍟(@⊸≡) Str Getenv Nul 𝕩}

# Nix has no common folder for libraries. Its linker takes each package's from this variable.
nixFolders ← {
  words ← (0<≠¨)⊸/ ' ' Split Environment "NIX_LDFLAGS"
  before ← (≠words) ↑ ⟨""⟩∾words
  joined ← {("-L"≡2↑𝕩) ∧ 2<≠𝕩}¨ words
  (joined ∨ before∊"-L"‿"-rpath") / (2×joined) ↓¨ words
}

# The path of the loaded file that holds the address 𝕩, or @.
Holder ← {
  known‿⟨info⟩ ← Dladdr ⟨𝕩, ⋈4⥊<0‿0⟩
  0≠known ? •wdpath •file.At StrOfHalves ⊑info ;
  @
}

# 𝔽, which calls dlopen and gives @ if that fails, with the loader's reason as an error instead.
_reasoned ← {
  # Binding a function frees the reason, so those that read it are bound beforehand.
  StrOfHalves Strerror 0
  Dlerror ⟨⟩
  result ← 𝔽 𝕩
  result≢@ ? result ;
  !StrOfHalves Dlerror ⟨⟩
}
