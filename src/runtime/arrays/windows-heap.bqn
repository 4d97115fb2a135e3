# Over-aligned memory on Windows, whose C library has none that its `free` takes.
#
# Such memory lies inside a larger block from `calloc`, just after a tag that leads back to the
# block's start. So any bindings file can tell it from other memory, and free it.

⟨Aligned, Unaligned, Declared⟩⇐
⟨table⟩ ← •Import "../settings.bqn"
⟨lf, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨systemFolder, System⟩ ← •Import "../base/system.bqn"
⟨null, Address, IsNull, Offset⟩ ← •Import "../base/pointers.bqn"

calloc ← System "*"‿"calloc"‿"u64"‿"u64"
unreadable ← (systemFolder∾"kernel32.dll") System "i32"‿"IsBadReadPtr"‿"*"‿"u64"

# A tag is the distance from the block's start, and then these arbitrary numbers.
mark ← 1748132465‿1853972844‿1768386149
tagSize ← 16
TagOf ← {(𝕩 Offset -tagSize).Cast "[4]u32"}
pageSize ← 4096

# Zeroed memory, or NULL.
Aligned ← {𝕊 size‿align:
  block ← Calloc 1∾size+align+tagSize
  ¬IsNull block ?
    distance ← tagSize + align|-tagSize+1⊑Address block
    p ← block Offset distance
    (TagOf p).Write distance∾mark
    p.Cast "" ;
  null
}

# What to give `free` for the pointer 𝕩, which is about to be freed.
Unaligned ← {
  low ← 1⊑Address 𝕩
  0=32|low ? ¬IsNull 𝕩 ?
    tag ← TagOf 𝕩
    # Before a page of the C library's own, there may be none.
    {0=pageSize|low ? 0=Unreadable tag‿tagSize ; 1} ? mark ≡ 1↓tag.Read 0 ?
      distance ← ⊑tag.Read 0
      tag.Write 4⥊0
      𝕩 Offset -distance ;
  𝕩
}

# The alignment that a named type asks for, among those that 𝕩 bytes may be made of.
Declared ← {
  0≠32|𝕩 ? 1 ;
𝕊 size:
  rows ← 1↓¯1↓lf Split table
  Asks ← {𝕊 bytes‿align: (bytes>0) ∧ 0=bytes|size ? align ; 1}
  1 ⌈´ {Asks •ParseFloat⎊0¨ 2↑1↓' ' Split 𝕩}¨ rows
} _memo
