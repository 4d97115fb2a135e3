# The loader of macOS, as search.bqn needs it. Each symbol there is tied to its own library, so
# libraries can all be global.

⟨process, FileNames, Places, Try, Lookup, Defines, Join⟩⇐
⟨folders⟩ ← •Import "../settings.bqn"
⟨Holds⟩ ← •Import "../base/text.bqn"
⟨IsNull, null⟩ ← •Import "../base/pointers.bqn"
⟨Dlopen, Dlsym, Nul⟩ ← •Import "library.bqn"
⟨IsPath, Under⟩ ← •Import "places.bqn"
⟨Environment, Holder, nixFolders, _reasoned⟩ ← •Import "loader.bqn"

now‿global ← 2‿8
process ← ⟨⟨Dlopen null‿now, @⟩⟩

# The loader no longer looks in /usr/local/lib by itself. The others are Homebrew's and MacPorts'.
libraryFolders ← "/opt/homebrew/lib"‿"/usr/local/lib"‿"/opt/local/lib"
frameworkFolders ← ∾⟜"/Library/Frameworks"¨ ⟨Environment "HOME", "", "/System"⟩

IsFramework ← {".framework"≡¯10↑𝕩}
FileNames ← {
  (IsFramework 𝕩) ∨ 𝕩 Holds ".dylib" ? ⟨𝕩⟩ ;
  ⟨"lib"∾𝕩∾".dylib", 𝕩∾".dylib", 𝕩∾".framework"⟩
}
# The system's own libraries lie in a cache and not on disk, so each place is left to the loader.
Places ← {
  IsFramework 𝕩 ? (folders ∾ ⟨"."⟩ ∾ frameworkFolders) Under 𝕩 ;
  ∾⟨folders Under 𝕩, ⟨𝕩⟩, (nixFolders ∾ ⟨"."⟩ ∾ libraryFolders) Under 𝕩⟩
}

Try ← {
  file ← {IsFramework 𝕩 ? 𝕩 •file.At ¯10↓•file.Name 𝕩 ; 𝕩} 𝕩
  ⟨⟨{@⍟IsNull Dlopen ⟨Nul 𝕩, now+global⟩} _reasoned file, file⟩⟩
}

# A library may export another's function under a name of its own, as libSystem does `strlen`. So the
# file that holds the address is given only if it has the name; and else the one that was opened.
Lookup ← {handle‿path 𝕊 symbol:
  AddressIn ← {Dlsym ⟨𝕩, Nul symbol⟩}
  address ← AddressIn handle
  Has ← {file ← Dlopen ⟨Nul 𝕩, now⟩ ⋄ ¬IsNull file ? address=AddressIn file ; 0}
  files ← {(path≢@) ∧ 0≠address ? IsPath¨⊸/ @⊸≢¨⊸/ ⟨Holder address, path⟩ ; ⟨⟩}
  ⟨⊑(Has¨⊸/ files)∾@, address⟩
}
Defines ← 1˙
Join ← ⊢
