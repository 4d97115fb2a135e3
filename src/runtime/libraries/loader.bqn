# What the loaders of Linux and macOS have in common.

⟨Environment, nixFolders, Holder, _reasoned⟩⇐
⟨Cut, Holds, Split⟩ ← •Import "../base/text.bqn"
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

# The file that musl's loader takes for the name 𝕩, since its reasons do not tell.
Sought ← {
  ∨´𝕩='/' ? 𝕩 ;
𝕊 name:
  list ← ∾⟨"/etc/ld-musl-", (•platform.cpu.arch≡"aarch64")⊑"x86_64"‿"aarch64", ".path"⟩
  usual ← {•file.Exists list ? •FLines list ; ⟨"/lib:/usr/local/lib:/usr/lib"⟩}
  folders ← (0<≠¨)⊸/ ∾ ':'⊸Split¨ ⟨Environment "LD_LIBRARY_PATH"⟩∾usual
  ⊑ (•file.Exists¨⊸/ {•wdpath •file.At 𝕩∾'/'∾name}¨ folders) ∾ <name
}
# The loader's reason 𝕩 in glibc's words, if it is in musl's, so that other files need know only those.
Reworded ← {
  "Error relocating "≡17↑𝕩 ? 𝕩 Holds "symbol not found" ?
    file‿more ← ':' Cut 17↓𝕩
    ∾⟨file, ": undefined symbol:", ⊑':' Cut more⟩ ;
  "Error loading shared library "≢29↑𝕩 ? 𝕩 ;
  𝕩 Holds "Exec format error" ? (Sought ⊑':' Cut 29↓𝕩) ∾ ": invalid ELF header" ;
  (⊑':' Cut 29↓𝕩) ∾ ": cannot open shared object file: No such file or directory"
}
# 𝔽, which calls dlopen and gives @ if that fails, with the loader's reason as an error instead.
_reasoned ← {
  # Binding a function frees the reason, so those that read it are bound beforehand.
  StrOfHalves Strerror 0
  Dlerror ⟨⟩
  result ← 𝔽 𝕩
  result≢@ ? result ;
  !Reworded StrOfHalves Dlerror ⟨⟩
}
