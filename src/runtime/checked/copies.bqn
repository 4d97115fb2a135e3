# Checked mode: the copies that calls make of their arguments. Each has pages of its own, which become
# unreadable when it expires, so C cannot go on using one unnoticed. It ends where a page ends, and
# its fence (see fences.bqn) lies on the next pages, which can be closed to catch a read.

⟨_copying_, Guarded, CopyAt⟩⇐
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

# The copies that live, by their addresses. At least the last 5,000 that expired are remembered.
live ← ⟨⟩ •HashMap ⟨⟩
recent ← older ← ⟨⟩
CopyAt ← {@ live.Get At 𝕩}

NewCopy ← {𝕊 size‿align:
  length ← Generous size
  body ← page Up size+align
  extent ← body + page Up length+16
  base ← Map 0‿extent
  (∾⟨"cannot allocate ", •Repr size, " bytes"⟩) ! base>0
  start ⇐ (⊢-(8⌈align)|⊢) base+body-size
  pages ⇐ base‿extent
  origin ⇐ "an argument"
  end‿guard ← ⟨start+size, base+body⟩
  fenced ← touched ← 0

  # Makes ready for a call, in which it is 𝕩. With 𝕨=1, C is to be caught even if it only reads past it.
  Watch ⇐ {
    origin ↩ 𝕩
    fenced ↩ {𝕩 ? Protect ⟨guard, extent-body, 0⟩ ⋄ guard-end ; length} 𝕨∧CanCatch @
    fenced Fill end
  }
  Open ⇐ {𝕊:
    Protect ⟨guard, extent-body, 3⟩
    (length-fenced) Fill guard
    fenced‿touched ↩ length‿1
  }
  # ⟨bytes written past its end, whether C reached its closed pages⟩
  Overrun ⇐ {𝕊: ⟨fenced Breached end, touched⟩}
}

# What to say of a fault at the address 𝕩, which is then made usable; or @ if it is no copy's.
reopened ← ⟨⟩
Explain ← {𝕊 address:
  Holding ← {{𝕊 ⟨pages⟩: (address≥⊑pages) ∧ address<+´pages}¨⊸/ 𝕩}
  {
    𝕊 ⟨copy⟩‿·: copy.Open @ ⋄ "" ;
    𝕊 ·‿⟨copy⟩:
      Protect copy.pages∾3
      reopened ∾↩ copy
      advice ← "For memory that C keeps a pointer to, use ffi.Copy"
      ∾⟨"a pointer was kept to the copy of ", copy.origin, ", which has expired. ", advice⟩ ;
    @
  } Holding¨ ⟨live.Values @, recent∾older⟩
}
CanCatch ← {𝕊: os≡"linux" ? (•Import "traps.bqn").Trap explain ; 0} _memo

Expire ← {
  live.Delete 𝕩.start
  Drop 𝕩.pages
  recent ∾↩ {⟨pages, origin⟩ ⇐ 𝕩} 𝕩
  {𝕊: {Unmap 𝕩.pages}¨ older ⋄ older‿recent ↩ recent‿⟨⟩}⍟(5000≤≠recent) @
}

# 𝔽, during which all the memory that is reserved is for copies; or none is, if 𝕘 is 0.
inCall ← 0
_copying_ ← {F _𝕣_ wanted:
  Restore ← {
    inCall ↩ 𝕩
    {Drop 𝕩.pages}¨ reopened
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
    copy.start live.Set copy
    Pointer copy.start
  }
  ⟨reserve, {@≡CopyAt 𝕩 ? Free 𝕩 ; Expire CopyAt 𝕩}⟩
}
