# Checked mode: the copies that calls make of their arguments. Each has pages of its own, which become
# unreadable when it expires, so C cannot go on using one unnoticed. It ends where a page ends, and
# its fence (see fences.bqn) lies on the next pages, which can be closed to catch a read.

⟨_copying_, Guarded, Guard, Excess⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨os, windows, systemFolder⟩ ← •Import "../base/system.bqn"
⟨At, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨_finally_⟩ ← •Import "../tools/scopes.bqn"
⟨_fenced, Breached, Fill, Generous⟩ ← •Import "fences.bqn"

# Each is given an address and a length. Dropped pages keep their addresses, and hold no memory.
page‿Map‿Protect‿Drop‿Unmap ← {
  windows ?
    Kernel ← (systemFolder∾"kernel32.dll")⊸•FFI
    alloc ← Kernel "u64"‿"VirtualAlloc"‿"u64"‿"u64"‿"u32"‿"u32"
    free ← Kernel ""‿"VirtualFree"‿"u64"‿"u64"‿"u32"
    ⟨4096, Alloc ∾⟜12288‿4, ⊢, Free ∾⟜16384, Free ∾⟜0‿32768∘⊑⟩ ;
  mmap ← @ •FFI "i64"‿"mmap"‿"u64"‿"u64"‿"i32"‿"i32"‿"i32"‿"i64"
  anonymous ← (os≡"darwin") ⊑ 34‿4098
  ⟨
    (@ •FFI "i32"‿"getpagesize") {𝕎𝕩} ⟨⟩
    Mmap ∾⟜⟨3, anonymous, ¯1, 0⟩
    @ •FFI ""‿"mprotect"‿"u64"‿"u64"‿"i32"
    Mmap ∾⟜⟨0, anonymous+16, ¯1, 0⟩
    @ •FFI ""‿"munmap"‿"u64"‿"u64"
  ⟩
}
Up ← ⊣×·⌈÷˜

# A copy is a namespace of addresses and lengths. It has no functions, which only CBQN's collector could free.
NewCopy ← {𝕊 size‿align:
  length ⇐ Generous size
  body ← page Up size+16⌈align
  extent ← body + page Up length+16
  base ← Map 0‿extent
  (∾⟨"cannot allocate ", •Repr size, " bytes"⟩) ! base>0
  # Vector code may count on the alignment that `malloc` gives. Small copies do without, to end at the page.
  start ⇐ (⊢-(align⌈8+8×size>24)|⊢) base+body-size
  end ⇐ start+size
  pages ⇐ base‿extent
  after ⇐ ⟨base+body, extent-body⟩
}
# For the address of each that lives: ⟨copy, what it is of, the length of its fence, whether C has
# reached its closed pages⟩. Of at least the last 5,000 that expired, ⟨pages, what it was of⟩.
live ← ⟨⟩ •HashMap ⟨⟩
recent ← older ← ⟨⟩

# Makes the copy at 𝕩 ready for a call, as `origin`. If it is `closed`, even a read past it is caught.
Guard ← {origin‿closed 𝕊 p:
  ⟨start, end, length, after⟩ ← copy ← ⊑live.Get At p
  fenced ← {𝕩 ? Protect after∾0 ⋄ (⊑after)-end ; length} closed∧CanCatch @
  fenced Fill end
  start live.Set copy‿origin‿fenced‿0
}
Open ← {𝕊 copy‿origin‿fenced‿·:
  Protect copy.after∾3
  (copy.length-fenced) Fill ⊑copy.after
  copy.start live.Set ⟨copy, origin, copy.length, 1⟩
}
# ⟨bytes written past the end of the copy at 𝕩, whether C reached its closed pages⟩
Excess ← {
  copy‿·‿fenced‿touched ← live.Get At 𝕩
  ⟨fenced Breached copy.end, touched⟩
}

# What to say of a fault at the address 𝕩, which is then made usable; or @ if it is no copy's.
reopened ← ⟨⟩
Explain ← {𝕊 address:
  Holds ← {𝕊 base‿extent: (address≥base) ∧ address<base+extent}
  {
    𝕊 ⟨entry⟩‿·: Open entry ⋄ "" ;
    𝕊 ·‿⟨pages‿origin⟩:
      Protect pages∾3
      reopened ∾↩ <pages
      advice ← "For memory that C keeps a pointer to, use ffi.Copy"
      ∾⟨"a pointer was kept to the copy of ", origin, ", which has expired. ", advice⟩ ;
    @
  } ⟨{Holds (⊑𝕩).pages}¨⊸/ live.Values @, Holds∘⊑¨⊸/ recent∾older⟩
}
CanCatch ← {𝕊: os≡"linux" ? (•Import "traps.bqn").Trap explain ; 0} _memo

Expire ← {𝕊 ⟨start, pages⟩‿origin‿·‿·:
  live.Delete start
  Drop pages
  recent ∾↩ <pages‿origin
  {𝕊: Unmap∘⊑¨ older ⋄ older‿recent ↩ recent‿⟨⟩}⍟(5000≤≠recent) @
}

# 𝔽, during which all the memory that is reserved is for copies; or none is, if 𝕘 is 0.
inCall ← 0
_copying_ ← {F _𝕣_ wanted:
  Restore ← {
    inCall ↩ 𝕩
    Drop¨ reopened
    reopened ↩ ⟨⟩
  }
  {
    outer ← inCall
    inCall ↩ wanted
    F _finally_ (Restore outer˙) 𝕩
  }
}

# The functions that reserve ⟨size, align⟩ and that free a pointer, from the plain ones.
Guarded ← {𝕊 Allocate‿Free:
  Reserve ← {
    ¬inCall ? Allocate _fenced 𝕩 ;
    copy ← NewCopy 𝕩
    copy.start live.Set copy‿"an argument"‿0‿0
    Pointer copy.start
  }
  ⟨reserve, {live.Has At 𝕩 ? Expire live.Get At 𝕩 ; Free 𝕩}⟩
}
