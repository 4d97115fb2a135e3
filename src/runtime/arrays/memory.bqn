# Memory from the C library's heap: for good, or for the length of one call.

⟨Allocate, Reserve, Free, Pending, Room, _briefly, _forGood, _listed, Lending⟩⇐
⟨word⟩ ← •Import "../values/integers.bqn"
⟨windows, System⟩ ← •Import "../base/system.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨null, Address, IsNull, IsPointer⟩ ← •Import "../base/pointers.bqn"

calloc ← System "*"‿"calloc"‿"u64"‿"u64"
release ← System ""‿"free"‿">*"
memalign ← System "i32"‿"posix_memalign"‿"&{*}"‿"u64"‿"u64"
memset ← System "*"‿"memset"‿"*"‿"i32"‿"u64"

heap ← {windows ? •Import "windows-heap.bqn" ; @}
free ← {windows ? Release∘heap.Unaligned ; release}

# Zeroed memory.
Allocate ← {𝕊 size‿align:
  p ← {
    align≤16 ? Calloc 1∾1⌈size ;
    windows ? heap.Aligned size‿align ;
    error‿⟨⟨q⟩⟩ ← Memalign ⟨⋈⋈null, align, 1⌈size⟩
    error=0 ? Memset q‿0‿size ;
    null
  }
  {𝕊: !∾⟨"cannot allocate ", •Repr size, " bytes"⟩}⍟IsNull p
}
# The same, for memory that C or the program may write past.
reserve ← {Checking @ ? Allocate (•Import "../checked/fences.bqn")._fenced ; allocate}

# Each is ⟨pointer, size⟩. A call notes how many there are, and frees the rest as it ends.
temporaries ← ⟨⟩
Pending ← {𝕊: temporaries}
# The alignment of a vector of 𝕩 bytes. On Windows, C's `free` refuses memory that has it, so it is
# given only where the header has such a type.
VectorAlign ← {windows ? heap.Declared 𝕩 ; ⌈´(0=|⟜𝕩)⊸/ 1‿32‿64}
# Temporary memory for 𝕩 values. A size that may be a vector's gets its alignment.
Room ← {size‿align 𝕊 count:
  p ← Reserve ⟨count×size, align ⌈ VectorAlign size⟩
  temporaries ∾↩ <⟨p, count×size⟩
  p
}
Unwind ← {
  𝕩=≠temporaries ? @ ;
  Free∘⊑¨ 𝕩↓temporaries
  temporaries ↩ 𝕩↑temporaries
}
# 𝔽, after which its temporary memory is freed; or is kept for good.
_briefly ← {
  mark ← ≠temporaries
  result ← 𝕨 𝔽⎊{𝕊: Unwind mark ⋄ (•CurrentError @)!0} 𝕩
  Unwind mark
  result
}
_forGood ← {
  mark ← ≠temporaries
  result ← 𝕨 𝔽⎊{𝕊: Unwind mark ⋄ (•CurrentError @)!0} 𝕩
  temporaries ↩ mark↑temporaries
  result
}
# As `_forGood`, but gives ⟨result, each ⟨pointer, size⟩ that is kept⟩.
_listed ← {
  mark ← ≠temporaries
  𝕨 {⟨𝕩, mark↓temporaries⟩}∘𝔽 _forGood 𝕩
}

# The pointers in the answer 𝕩 of a call: itself, its items, and those of its lists of pointers.
PointersIn ← {
  Items ← {0=•Type 𝕩 ? 0<≠⥊𝕩 ? 6=•Type ⊑𝕩 ? ⥊𝕩 ; ⟨𝕩⟩}
  IsPointer¨⊸/ {0=•Type 𝕩 ? 64≥≠𝕩 ? ∾⟨⟨⟩⟩∾Items¨ 𝕩 ; ⟨𝕩⟩} 𝕩
}
# Takes out of the temporaries after the first 𝕨 those that the pointers 𝕩 point into.
Spare ← {
  · 𝕊 ⟨⟩: ⟨⟩ ;
  mark 𝕊 pointers:
    Place ← {+´word‿1×Address 𝕩}
    places ← Place¨ pointers
    used ← {𝕊 p‿size: ∨´(0⊸≤∧≤⟜size) places-Place p}¨ mark↓temporaries
    spared ← used / mark↓temporaries
    temporaries ↩ ((mark⥊1)∾¬used) / temporaries
    ⊑¨spared
}
# The line 𝕩, with its temporary memory freed after each call. A pointer that comes back may lie in
# that memory, which then lives until the next call that gives such a one.
Lending ← {𝕊 line:
  kept ← ⟨⟩
  Keep ← {𝕊 ⟨⟩: @ ; Free¨ kept ⋄ kept ↩ 𝕩}
  {
    mark ← ≠temporaries
    answer ← Line 𝕩
    {𝕊: Keep mark Spare PointersIn answer}⍟(mark<≠temporaries) @
    answer
  } _briefly
}
