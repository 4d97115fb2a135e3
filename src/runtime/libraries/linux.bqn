# The loader of Linux and other ELF systems, as search.bqn needs it.

⟨process, FileNames, Places, Try, Lookup, Defines, Join⟩⇐
⟨folders, forLinux⟩ ← •Import "../settings.bqn"
⟨Holds⟩ ← •Import "../base/text.bqn"
⟨null⟩ ← •Import "../base/pointers.bqn"
⟨Dlsym, IsHost, Load, Lookup, Nul, Share, itself⇐process⟩ ← •Import "library.bqn"
⟨Existing⟩ ← •Import "places.bqn"
⟨Holder, nixFolders, _reasoned⟩ ← •Import "loader.bqn"

process ← ⟨itself⟩
FileNames ← {𝕩 Holds ".so" ? ⟨𝕩⟩ ; ∾⟜".so"¨ ⟨"lib"∾𝕩, 𝕩⟩}
Places ← {∾⟨folders Existing 𝕩, ⟨𝕩⟩, (nixFolders∾"."‿"/usr/local/lib") Existing 𝕩⟩}

# 𝕨 is the symbol that is sought.
Try ← {symbol 𝕊 place:
  Plain ← {⋈(0≠Dlsym ⟨null, Nul symbol⟩)⊸Load _reasoned 𝕩}
  Mend ← {
    (¬forLinux) ∨ 𝕩 Holds place∾": cannot open" ? !𝕩 ;
    (•Import "linking.bqn").Mend ⟨place, 𝕩, Plain, symbol⊸Try, Places⟩
  }
  Plain⎊(Mend∘•CurrentError∘@) place
}

Defines ← {
  ·‿@ 𝕊 ·: 1 ;
  handle‿path 𝕊 symbol: (Holder Dlsym ⟨handle, Nul symbol⟩) ≡ path
}
# A host's plug-ins may use any of the libraries 𝕩 that are named with it.
Join ← {
  files ← {@≢1⊑𝕩}¨⊸/ 𝕩
  1<≠files ? 0 {𝕩 ? 1 ; IsHost ⊑𝕨}´ files ? Share¨ 1⊑¨files ;
  @
}
