# Does for an ELF library that would not load what linking a program with it does.

⟨Mend⟩⇐
⟨Beside, folders⟩ ← •Import "../settings.bqn"
⟨Cut, Holds, Split⟩ ← •Import "../base/text.bqn"
⟨IsNull, Str, null⟩ ← •Import "../base/pointers.bqn"
⟨Named⟩ ← •Import "wanted.bqn"
⟨Dlopen, Dlsym, Dynamic, Loaded, Nul⟩ ← •Import "library.bqn"
⟨IsPath, _first⟩ ← •Import "places.bqn"
⟨nixFolders, _reasoned⟩ ← •Import "loader.bqn"

now ← 2
# What follows the first 𝕨 in 𝕩, up to any comma.
After ← {⊑',' Cut ((≠𝕨)+⊑/𝕨⍷𝕩) ↓ 𝕩}

# The members of the linker script in the file 𝕩, such as `GROUP ( libm.so.6 -lmvec )`.
Members ← {
  text ← •FBytes 𝕩
  opens‿closes ← {(≠text)↑𝕩⍷text∾"  "}¨ "/*"‿"*/"
  inComment ← (⌈`opens×1+↕≠text) > »»⌈`closes×1+↕≠text
  quoted ← ≠`text='"'
  gap ← inComment ∨ (text='"') ∨ (¬quoted) ∧ (text≤' ') ∨ text∊"(),"
  words ← (0<≠¨)⊸/ @ Split @¨⌾(gap⊸/) text
  "it is neither a library nor a linker script" ! ∨´words∊"INPUT"‿"GROUP"
  File ← {"-l:"≡3↑𝕩 ? 3↓𝕩 ; "-l"≡2↑𝕩 ? "lib"∾(2↓𝕩)∾".so" ; 𝕩}
  Holds⟜".so"¨⊸/ •FromUTF8∘File¨ words
}

# The loaded files that have the symbol 𝕩. Other bindings may have loaded them.
Providers ← {𝕊 symbol:
  Chain ← {IsNull 𝕩 ? ⟨⟩ ; ·‿file‿·‿next ← (𝕩.Cast "{*,*,*,*}").Read 0 ⋄ (<Str file) ∾ 𝕊 next}
  Has ← {handle ← Loaded 𝕩 ⋄ ¬IsNull handle ? 0≠Dlsym ⟨handle, Nul symbol⟩ ; 0}
  Has¨⊸/ IsPath¨⊸/ Chain (Dynamic Dlopen null‿now).next
}

# Those that left a symbol undefined. Two may need each other.
unfinished ← ⟨⟩

# Loads the file 𝕩 in one group with what the loader's reason 𝕨 shows that it lacks.
Group ← {reason 𝕊 place:
  paths ← Beside¨ IsPath¨⊸/ ⟨place⟩∾Named @
  searched ← ⍷ (Beside¨ folders∾nixFolders) ∾ (•file.Parent¨ paths) ∾ <Beside "."
  Lacking ← {
    𝕩 Holds ": cannot open" ? ⟨⊑':' Cut 𝕩⟩ ;
    ¬𝕩 Holds "undefined symbol: " ? ⟨⟩ ;
    unfinished ↩ ⍷unfinished∾<place
    providers ← Providers "undefined symbol: " After 𝕩
    0<≠providers ? 1↑providers ;
    unfinished
  }
  Open ← {
    stub ← (•Import "stub.bqn").Stub⎊{𝕊: !reason} ⟨𝕩, searched, "h2bqn_group", 1⟩
    {@⍟IsNull Dlopen ⟨Nul 𝕩, now⟩} _reasoned stub
  }
  Grow ← {
    needed 𝕊 why: more ← ⍷ needed ∾ Lacking why ⋄ (≠more)>≠needed ? Open⎊{𝕩 Grow •CurrentError @} more ;
    𝕩 Holds "/proc/self/fd/" ? !reason ;
    𝕩 Holds ": cannot open" ? !∾⟨place, " needs ", ⊑':' Cut 𝕩, ", which is not found"⟩ ;
    !𝕩
  }
  ⟨place⟩ Grow reason
}

# The scripts whose members are being loaded.
reading ← ⟨⟩

# The libraries for `place`, which the loader refused for `reason`. The functions are linux.bqn's.
Mend ← {𝕊 ⟨place, reason, Plain, Try, Places⟩:
  file ← ⊑':' Cut reason
  isText ← ∨´reason⊸Holds¨ "invalid ELF header"‿"file too short"
  isText ? (•file.Name place) ≡ •file.Name file ?
    script ← •wdpath •file.At file
    Member ← {𝕊 member:
      tried ← {'/'=⊑member ? ⟨member⟩ ; (<(•file.Parent script) •file.At member) ∾ Places member}
      Try⎊⟨⟩ _first tried
    }
    members ← Members⎊{𝕊: !reason} script
    # A script that leads back to itself stands for nothing more.
    members ↑˜↩ (≠members) × ¬⊑(<script)∊reading
    reading ∾↩ <script
    found ← ∾Member¨ members
    reading ↓˜↩ ¯1
    (script∾" is a linker script that names no library that loads") ! 0<≠found
    found ;
  𝕊 ⟨place, reason, Plain, ·, ·⟩:
    reason Group place
    Plain place
}
