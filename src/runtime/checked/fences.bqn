# Checked mode: a fence is a run of known bytes after a piece of memory. It takes what C writes past
# the end, so that nothing else is harmed, and shows afterwards that it happened.

⟨At, InBytes, _fenced, FenceLength, Crowd, IsWhole, Breach⟩⇐
⟨System⟩ ← •Import "../base/system.bqn"
⟨At, Chars, HalvesOf, Pointer⟩ ← •Import "../base/pointers.bqn"

malloc ← System "u64"‿"malloc"‿">u64"
memset ← System ""‿"memset"‿"u64"‿"i32"‿"u64"
memcmp ← System "i32"‿"memcmp"‿"u64"‿"u64"‿"u64"

InBytes ← {∾⟨•Repr 𝕩, " byte", (𝕩≠1)/"s"⟩}

filler ← 165
# A fence is as long as its memory, up to a point, and some more. With very many it is less more, but
# never so little that the allocator would keep the piece in a cache, where it still looks in use.
# The numbers are not round, so that C is unlikely to ask for a piece of the very same size.
most‿generous‿scant ← ⟨2⋆20, 67219, 1107⟩
more ← generous
Crowd ← {more ↩ (𝕩>1000) ⊑ generous‿scant}
pattern ← Malloc most+generous
Memset ⟨pattern, filler, most+generous⟩
# Zeros follow, which end a string that runs on, and in which the allocator may write once it is freed.
slack ← 16

lengths ← ⟨⟩ •HashMap ⟨⟩
FenceLength ← lengths.Get
# What 𝔽 allocates for 𝕩, ⟨size, align⟩, with a fence.
_fenced ← {Allocate _𝕣 size‿align:
  length ← more + size⌊most
  p ← Allocate ⟨size+length+slack, align⟩
  (At p) lengths.Set length
  Memset ⟨size+At p, filler, length⟩
  p
}

# Whether the 𝕨 bytes of a fence at the address 𝕩 are as they were.
IsWhole ← {0=Memcmp 𝕩‿pattern‿𝕨}
# How many bytes past the end of the memory 𝕩 something has written. The fence is then mended.
Breach ← {𝕊 start‿size:
  length ← FenceLength start
  {
    length IsWhole 𝕩 ? 0 ;
    bytes ← length Chars HalvesOf Pointer 𝕩
    Memset 𝕩‿filler‿length
    +´∨`⌽bytes≠@+filler
  } start+size
}

# The first use of a function may change errno, so these have theirs before any call is checked.
0 Chars HalvesOf Pointer pattern + 0 IsWhole pattern
