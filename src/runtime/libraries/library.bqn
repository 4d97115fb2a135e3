# Finds symbols. •FFI takes only paths, so the system's loader is asked for one.
# Here is the common case: one ELF library that loads at once. search.bqn does the rest.

⟨Find, Recorded, Nul, Dlopen, Dlsym, Dlvsym, Dynamic, Loaded, Share, IsHost, Load, Lookup, process⟩⇐
⟨Beside, folders, linked, versions, forLinux, shimFile, shimHasCode⟩ ← •Import "../settings.bqn"
⟨Holds, _memo⟩ ← •Import "../base/text.bqn"
⟨os, System, WarnIfForeign⟩ ← •Import "../base/system.bqn"
⟨null, IsNull, Pointer, Str⟩ ← •Import "../base/pointers.bqn"

# The files that a linker took for the name 𝕩 when the bindings were made, or else 𝕨.
Recorded ← {((⊑¨linked)⊑∘⊐<𝕩) ⊑ (1↓¨linked)∾<𝕨}
Nul ← •ToUTF8 ∾ @˙

text ← "*u8:c8"
dlopen ← System "*"‿"dlopen"‿text‿"i32"
dlsym ← System "u64"‿"dlsym"‿"*"‿text
dlvsym ← System "u64"‿"dlvsym"‿"*"‿text‿text
dlinfo ← System "i32"‿"dlinfo"‿"*"‿"i32"‿"&{*{u64,*,*{i64,u64},*}}"
memmem ← System "u64"‿"memmem"‿"u64"‿"u64"‿text‿"u64"

# A loaded library is ⟨handle, path⟩. As a handle, NULL stands for all that is global.
process ← null‿@

# What the loader's link map and the dynamic section say of the handle 𝕩.
Dynamic ← {
  ·‿⟨⟨map⟩⟩ ← Dlinfo ⟨𝕩, 2, ⋈⋈null⟩
  base‿file‿entries‿next ⇐ map.Read 0
  tags‿values ← <˘⍉> {0=⊑entries.Read 𝕩 ? ⟨⟩ ; (<entries.Read 𝕩) ∾ 𝕊 𝕩+1} 0
  Tagged ⇐ {(𝕩=tags)/values}
  # Some loaders leave addresses relative.
  At ⇐ {(⊢ + base×<⟜base) ⊑Tagged 𝕩}
  Strings ⇐ {Str∘Pointer¨ (At 5) + Tagged 𝕩}
}

# The handle of the file 𝕩 if it is loaded already, and else NULL; and that after making it global.
Loaded ← {Dlopen ⟨Nul 𝕩, 5⟩}
Share ← {Dlopen ⟨Nul 𝕩, 261⟩}

# Whether the handle 𝕩 can load a plug-in, itself or through a library that it needs. A plug-in, such
# as Python's _ctypes, expects its host's symbols to be global, as they are in a linked program.
IsHost ← {
  seen ← ⟨⟩
  Reaches ← {
    ⟨At, Tagged, Strings⟩ ← Dynamic 𝕩
    # The C library mentions dlopen only because it defines it.
    needed ← (¬ ∊⟜seen ∨ (5↑¨⊢)∊"libc."‿"libm."˙)⊸/ Strings 1
    seen ∾↩ needed
    mentions ← 0≠Memmem ⟨At 5, ⊑Tagged 10, "dlopen", 6⟩
    mentions {𝕩 ? 1 ; Reaches 𝕨}´ (¬IsNull¨)⊸/ Loaded¨ needed
  }
  Reaches 𝕩
}

# The library in the file 𝕩, or @. With 𝕨=1 its own symbols go before those that are global.
# It stays local, so that it cannot capture another's symbols, unless the shim or a plug-in needs it.
Load ← {
  global ← (0<≠shimFile) ∧ ¬shimHasCode ∧ shimFile≡•file.Name 𝕩
  handle ← Dlopen ⟨Nul 𝕩, 2 + (8×𝕨) + 256×global⟩
  ¬IsNull handle ?
    Share⍟(IsHost handle) 𝕩
    ⟨handle, •wdpath •file.At Str (Dynamic handle).file⟩ ;
  @
}

# The library that the name most likely means, or @. `clash` is 𝕨 for `Load`.
Attempt ← {
  𝕊 @‿·: process ;
  𝕊 name‿clash:
    isPath ← ∨´name='/'
    file ← ⊑(⟨(isPath ∨ name Holds ".so") ⊑ ⟨"lib"∾name∾".so", name⟩⟩ Recorded name) ∾ <name
    Held ← {•file.Exists¨⊸/ {(Beside 𝕩) •file.At file}¨ 𝕩}
    places ← {isPath ? ⟨Beside file⟩ ; (1↑(Held folders)∾<file) ∾ Held ⟨"."⟩}
    @ {𝕩≡@ ? clash Load 𝕨 ; 𝕩}´ ⌽places
} _memo

# ⟨path, address⟩ of the symbol 𝕩 in the library 𝕨. The address is 0 if it has none.
Lookup ← {handle‿path 𝕊 symbol:
  name ← Nul symbol
  address‿global ← {Dlsym 𝕩‿name}¨ handle‿null
  versioned ← 1↑0⊸≠⊸/ {Dlvsym⎊0 ⟨handle, name, Nul 𝕩⟩}¨ versions
  (¬forLinux) ∨ ∧´(global∾versioned)∊0‿address ? path‿address ;
  𝕨 (•Import "symbols.bqn").Choose 𝕩
}

# ⟨path, pointer⟩ of the symbol 𝕩 in the first of the libraries 𝕨 that has it, or else in the shim.
Find ← {names 𝕊 symbol:
  WarnIfForeign @
  path‿address ← {
    (os≡"linux") ∧ 1=≠names ?
      library ← Attempt ⟨⊑names, 0≠Dlsym ⟨null, Nul symbol⟩⟩
      library≢@ ? library Lookup symbol ;
    @‿0
  }
  0≠address ? ⟨path, Pointer address⟩ ;
  𝕨 (•Import "search.bqn").Search 𝕩
}
