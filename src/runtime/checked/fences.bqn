# Checked mode: a fence is a run of known bytes after a piece of memory. It takes what C writes past
# the end, so that nothing else is harmed, and shows afterwards that it happened.

⟨At, InBytes, _fenced, Fill, FenceLength, Generous, Crowd, IsWhole, Breached, Breach⟩⇐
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
most‿ample‿scant ← ⟨2⋆20, 67219, 1107⟩
more ← ample
Crowd ← {more ↩ (𝕩>1000) ⊑ ample‿scant}
pattern ← Malloc most+ample
Memset ⟨pattern, filler, most+ample⟩
# Zeros follow, which end a string that runs on, and in which the allocator may write once it is freed.
slack ← 16

# The length of a full fence for 𝕩 bytes; and the making of one of 𝕨 bytes at the address 𝕩.
Generous ← {ample + 𝕩⌊most}
Fill ← {Memset 𝕩‿filler‿𝕨}

lengths ← ⟨⟩ •HashMap ⟨⟩
FenceLength ← lengths.Get
# What 𝔽 allocates for 𝕩, ⟨size, align⟩, with a fence.
_fenced ← {Allocate _𝕣 size‿align:
  length ← more + size⌊most
  p ← Allocate ⟨size+length+slack, align⟩
  (At p) lengths.Set length
  length Fill size+At p
  p
}

# Whether the 𝕨 bytes of a fence at the address 𝕩 are as they were.
IsWhole ← {0=Memcmp 𝕩‿pattern‿𝕨}
# How many bytes of such a fence something has written, counted to the last. It is then mended.
Breached ← {
  𝕨 IsWhole 𝕩 ? 0 ;
  bytes ← 𝕨 Chars HalvesOf Pointer 𝕩
  𝕨 Fill 𝕩
  +´∨`⌽bytes≠@+filler
}
# The same for the fence after the memory 𝕩.
Breach ← {𝕊 start‿size: (FenceLength start) Breached start+size}

# The first use of a function may change errno, so these have theirs before any call is checked.
0 Chars HalvesOf Pointer pattern + 0 IsWhole pattern
