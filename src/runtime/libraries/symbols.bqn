# Chooses among the definitions of an ELF symbol the one that a linked program would use.

⟨Choose⟩⇐
⟨pins, versions⟩ ← •Import "../settings.bqn"
⟨System⟩ ← •Import "../base/system.bqn"
⟨IsNull, Pointer, null⟩ ← •Import "../base/pointers.bqn"
⟨Dlopen, Dlsym, Dlvsym, Dynamic, Nul⟩ ← •Import "library.bqn"
⟨Holder⟩ ← •Import "loader.bqn"

symbolsTag‿relocationsTag‿sizeTag ← 6‿7‿8
# The relocation that fills a slot of the global offset table, on x86-64 and on arm64.
slotKinds ← 6‿1025
objectKind ← 1

# ⟨address, version⟩ of what the symbol 𝕩 meant when the bindings were made. `versions` are newest
# first, and `pins` has the symbols whose default was not their newest.
Versioned ← {handle‿path 𝕊 symbol:
  plain ← Dlsym ⟨handle, Nul symbol⟩
  pinned ← 1⊑¨ (symbol⊸≡∘⊑¨ pins) / pins
  wanted ← {0<≠pinned ? pinned ; versions}
  addresses ← {Dlvsym⎊0 ⟨handle, Nul symbol, Nul 𝕩⟩}¨ wanted
  # Another library, which this one needs, may have a symbol of the same name.
  home ← {0≠plain ? Holder plain ; path}
  fit ← {0≠𝕩 ? home≡Holder 𝕩 ; 0}¨ addresses
  ⊑(fit / addresses⋈¨wanted) ∾ <plain‿""
}

# A library reaches its own variables through a table, and the loader may have put another's address
# there: that of the executable's copy of `environ` or `stdout`, say. This gives the one in use.
Live ← {𝕊 address:
  ⟨base, At, Tagged⟩ ← Dynamic Dlopen ⟨Nul Holder address, 1⟩
  count ← (+´Tagged sizeTag) ÷ 24
  0<count ?
    relocations ← (Pointer At relocationsTag).Cast "{u64,u32,u32,*}"
    symbols ← (Pointer At symbolsTag).Cast "{u32,u8,u8,u16,u64,u64}"
    Slot ← {𝕊 offset‿kind‿index‿·:
      ⊑kind∊slotKinds ?
        ·‿info‿·‿·‿value‿· ← symbols.Read index
        (objectKind=16|info) ∧ address=base+value ? ⟨((Pointer base+offset).Cast "u64").Read 0⟩ ;
      ⟨⟩
    }
    ⊑(∾Slot∘relocations.Read¨ ↕count) ∾ address ;
  𝕩
}

# Only a variable is worth the search, and the loader tells which symbols are variables.
dladdr1 ← System "i32"‿"dladdr1"‿"u64"‿"&{*,*,*,*}"‿"&{*{u32,u8}}"‿"i32"
IsVariable ← {
  ·‿·‿⟨⟨entry⟩⟩ ← Dladdr1 ⟨𝕩, ⋈4⥊<null, ⋈⋈null, 1⟩
  ¬IsNull entry ? objectKind=16|1⊑entry.Read 0 ;
  0
}⎊1

# •FFI finds a function by its name alone, so another version needs a library that names just it.
Alias ← {𝕊 symbol‿address‿version:
  Make ← {𝕊:
    path ← (•Import "stub.bqn").Stub ⟨⟨⟩, ⟨⟩, symbol, address⟩
    ! address = Dlsym ⟨Dlopen ⟨Nul path, 2⟩, Nul symbol⟩
    path
  }
  Make⎊{𝕊: !∾⟨"this system cannot call the version ", version, " of the symbol ", symbol⟩} @
}

# As `Lookup` in library.bqn.
Choose ← {library 𝕊 symbol:
  handle‿path ← library
  address‿version ← library Versioned symbol
  {
    0=address ? path‿0 ;
    IsVariable address ? ⟨path, Live address⟩ ;
    address=Dlsym ⟨handle, Nul symbol⟩ ? path‿address ;
    ⟨Alias symbol‿address‿version, address⟩
  }
}
