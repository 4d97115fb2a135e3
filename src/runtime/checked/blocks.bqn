# Checked mode: the memory that ffi.New and ffi.Copy have made. Each piece is a "block", a namespace of
# `start`, `size`, `maker` and `freer`, which is "" while it lives.
#
# A freed block is held back for a while, so that its addresses are not given out again. C may free a
# block too, and then use the place for something else. So a block is forgotten as soon as the
# allocator no longer has it as it was.

⟨Enter, Tie, BlockOf, Described, Stale, Newest, Overrun, Glance, Require, Retire⟩⇐
⟨os, windows, systemFolder, cLibrary⟩ ← •Import "../base/system.bqn"
⟨Free⟩ ← •Import "../arrays/memory.bqn"
⟨At, InBytes, FenceLength, Crowd, IsWhole, Breach⟩ ← •Import "fences.bqn"
⟨Notes⟩ ← •Import "notes.bqn"

# Whether 𝕨 bytes at the address 𝕩 can be read. Freed memory may have gone back to the system.
isMapped ← {
  windows ? 0 = ((systemFolder∾"kernel32.dll") •FFI "i32"‿"IsBadReadPtr"‿"u64"‿"u64")∘⋈˜ ;
  msync ← @ •FFI "i32"‿"msync"‿"u64"‿"u64"‿"i32"
  page ← (@ •FFI "i32"‿"getpagesize") {𝕎𝕩} ⟨⟩
  {0 = Msync ⟨𝕩-page|𝕩, 𝕨+page|𝕩, 1⟩}
}
copyWords ← cLibrary •FFI "&"‿"memcpy"‿"&i32"‿"u64"‿"u64"
Allocator ← {@ •FFI "u64"‿𝕩‿">u64"}
# What the allocator has written down about the memory at 𝕩. Its lowest bit is about a neighbour.
stamp ← {
  os≡"darwin" ? Allocator "malloc_size" ;
  {⌊2‿1÷˜CopyWords ⟨0‿0, 𝕩-8, 8⟩}
}
usable ← {os≡"linux" ? Allocator "malloc_usable_size" ; 1˙}
glibc ← {os≡"linux" ? 0≠(@ •FFI "u64"‿"dlsym"‿"u64"‿"*u8:c8") {𝕎𝕩} ⟨0, "gnu_get_libc_version"∾@⟩ ; 0}
# musl's stamp stays as it is when `realloc` changes the size in place, and glibc's when it frees. glibc
# marks free memory after its end, where a write that passes the whole fence would land too.
IsInUse ← {glibc ? ¬1 IsWhole 𝕩.start+𝕩.extent-1 ? 1 ; 𝕩.room=Usable 𝕩.start}
IsOurs ← {(8+𝕩.extent) IsMapped 𝕩.start-8 ? 𝕩.stamped≡Stamp 𝕩.start ? IsInUse 𝕩 ; 0}

Block ← {maker 𝕊 pointer‿size:
  maker‿pointer‿size ⇐
  start ⇐ At pointer
  extent ⇐ size + FenceLength start
  stamped‿room ⇐ (Stamp⋈Usable) start
  freer ⇐ ""
  End ⇐ {freer ↩ 𝕩}
}
Described ← {∾⟨"the ", InBytes 𝕩.size, " from ", 𝕩.maker⟩}

# The blocks by their addresses, and those in order; the newest that live; and the freed ones.
blocks ← ⟨⟩ •HashMap ⟨⟩
starts ← latest ← held ← ⟨⟩
heldBytes ← 0
origins ← Notes @

IsKnown ← {𝕩 ≡ @ blocks.Get 𝕩.start}
Forget ← {
  blocks.Delete 𝕩.start
  starts ↩ (starts≠𝕩.start) / starts
  latest ↩ (latest≠𝕩) / latest
}
# The block 𝕩, or @ if it turns out that C has freed it.
Confirmed ← {0<≠𝕩.freer ? 𝕩 ; IsKnown 𝕩 ? IsOurs 𝕩 ? 𝕩 ; Forget⍟IsKnown 𝕩 ⋄ @}
# The last block that starts no later than the address 𝕩, if it reaches the address 𝕨; or else @.
Reaching ← {
  count ← ⊑starts⍋𝕩
  count>0 ? block ← blocks.Get (count-1)⊑starts ⋄ 𝕨<block.start+block.extent ? block ;
  @
}

# Records the fenced memory 𝕩, ⟨pointer, size⟩, which the function named 𝕨 has made.
Enter ← {
  new ← 𝕨 Block 𝕩
  Overlapped ← {𝕊: new.start Reaching new.start+new.extent-1}
  Forget∘Overlapped •_while_ (@≢Overlapped) @
  new.start blocks.Set new
  starts ↩ (⊑starts⍋new.start) (↑∾new.start∾↓) starts
  latest ↩ (-16⌊1+≠latest) ↑ latest∾new
  Crowd (≠starts) - ≠held
}
# The block that the pointer 𝕩 points into, or @.
BlockOf ← {
  block ← {@≢origins.Get 𝕩 ? origins.Get 𝕩 ; Reaching˜ At 𝕩} 𝕩
  Confirmed⍟(@⊸≢) block
}
# Has the pointer 𝕩 remember the block of the pointer 𝕨, even when that is no longer held back.
Tie ← {(BlockOf 𝕨) origins.Set 𝕩}
Newest ← {𝕊: latest}

# What is wrong with using the block 𝕩, or "".
Stale ← {0<≠𝕩.freer ? ∾⟨"it points to ", Described 𝕩, ", which ", 𝕩.freer, " has freed"⟩ ; ""}
# How many bytes past its end the block 𝕩 has been written to.
Overrun ← {0=≠𝕩.freer ? @≢Confirmed 𝕩 ? Breach 𝕩.start‿𝕩.size ; 0}
# The same, for less work, where the writing starts at the end.
Glance ← {64 IsMapped 𝕩.start+𝕩.size ? 64 IsWhole 𝕩.start+𝕩.size ? 0 ; Overrun 𝕩}

# Fails unless the `length` bytes from `offset` after the pointer 𝕩 may be used, as far as is known.
Require ← {offset‿length 𝕊 p:
  {
    𝕊 @: @ ;
    0<≠Stale 𝕩 ? !Stale 𝕩 ;
    past ← (offset+length+At p) - 𝕩.start+𝕩.size
    (past>0) ∧ length>0 ? !∾⟨"it would go ", InBytes past, " past the end of ", Described 𝕩⟩ ;
    @
  } BlockOf p
}

HoldBack ← {
  held ∾↩ 𝕩
  heldBytes +↩ 𝕩.extent
  FreeOldest ← {𝕊:
    oldest ← ⊑held
    held ↓˜↩ 1
    heldBytes -↩ oldest.extent
    {Forget 𝕩 ⋄ Free 𝕩.pointer}⍟IsKnown oldest
  }
  FreeOldest •_while_ {𝕊: (1<≠held) ∧ heldBytes>2⋆26} @
}
# Frees the pointer 𝕩, for what the phrase 𝕨 names.
Retire ← {freer 𝕊 p:
  {
    𝕊 @: Free p ;
    0<≠𝕩.freer ? !(Stale 𝕩) ∾ " already" ;
    𝕩.start≠At p ? !∾⟨"it points ", InBytes (At p)-𝕩.start, " into ", Described 𝕩, ", and not to their start"⟩ ;
    past ← Overrun 𝕩
    𝕩.End freer
    latest ↩ (latest≠𝕩) / latest
    HoldBack 𝕩
    (∾⟨"something has written ", InBytes past, " past the end of ", Described 𝕩⟩) ! past=0
    @
  } BlockOf p
}
