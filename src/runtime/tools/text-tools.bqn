# The `ffi` functions that read text and bytes.

⟨Str, Strs, Bytes, Chars, UnitSize⟩⇐
⟨IsText⟩ ← •Import "../base/text.bqn"
⟨word⟩ ← •Import "../values/integers.bqn"
⟨AsHandle, Decode, HalvesOf, IsNull, NonNull⟩ ← pointers ← •Import "../base/pointers.bqn"
⟨AsCount⟩ ← •Import "../calls/looks.bqn"

# The pointer 𝕩, from which 𝕨 things are to be read.
Source ← {NonNull⍟(𝕨≢0) AsHandle 𝕩}
Chars ← {(AsCount 𝕨) pointers.Chars 𝕨 Source 𝕩}
Bytes ← {IsText 𝕩 ? @-˜𝕨↑•ToUTF8 𝕩 ; @-˜𝕨 Chars 𝕩}

# The size of the units of text at the pointer 𝕩: that of the integers it points to, if 2 or 4, or 1.
# Only an error shows that a pointer is untyped. It passes through no block, so CBQN leaks nothing.
UnitSize ← {
  size ← word | (⊑HalvesOf 𝕩.Add⎊𝕩 1) - ⊑HalvesOf 𝕩
  (size=2)∨size=4 ? ¬IsNull 𝕩 ? 1=•Type 𝕩.Read 0 ? size ;
  1
}∘AsHandle
# Units that are no characters become U+FFFD.
Wide ← {
  points ← (•Import "../values/utf16.bqn").FromUnits 𝕩 + 65536×(𝕩<0)∧𝕩≥¯32768
  @ + 65533¨⌾(((points<0)∨points>1114111)⊸/) points
}
# 𝕨 units of `size` bytes at `p`, or those before the first zero.
WideAt ← {
  𝕊 size‿p: (1⊸+ •_while_ (0≠(p.Cast "u"∾•Repr 8×size).Read) 0) 𝕊 𝕩 ;
  count 𝕊 size‿p: Wide ⟨"u"∾•Repr 8×size, AsCount count⟩ (•Import "../arrays/transfer.bqn").Load p
}
# The text in a list of bytes; or of wider units, where some number is too large for a byte.
Listed ← {
  ⟨CodecOf⟩ ← •Import "../values/values.bqn"
  units ← 𝕨 (·∧`0⊸≢¨)⊸/⊘(AsCount⊸↑) 𝕩
  isWide ← ∨´(units>255)∨units<¯128
  {isWide ? Wide (CodecOf "i32").Flat units ; Decode @ + (CodecOf "u8").Flat units}
}

# Two bytes that are not zero make a wide unit too large for a byte, so the first unit often shows its size.
IsByte ← {1≠•Type 𝕩 ? 1 ; 𝕩≥0 ? 𝕩<256 ; (𝕩≥¯128) ∧ 'ÿ'≠1⊑𝕨}
Str ← {
  𝕊 p: 6=•Type p ? text ← pointers.Str p ⋄ 1<≠text ? text IsByte p.Read⎊@ 0 ? text ;
  IsText 𝕩 ? 𝕩 ;
  1==𝕩 ? 𝕨 Listed 𝕩 ;
  IsNull 𝕩 ? @ ;
  size ← UnitSize 𝕩 ⋄ size>1 ? 𝕨 WideAt size‿𝕩 ;
  𝕊 p: pointers.Str p ;
  Decode 𝕨 Chars 𝕩
}
Strs ← {
  𝕊 p:
    ⟨Read⟩ ← (NonNull p).Cast "*"
    (1⊸+ •_while_ (¬IsNull∘Read) 0) Strs p ;
  count 𝕊 p:
    untyped ← (count Source p).Cast "*"
    isWide ← {0<AsCount count ? first ← p.Read⎊@ 0 ⋄ 6=•Type first ? 1<UnitSize first ; 0}
    {isWide ? Str∘p.Read ; pointers.Str∘untyped.Read} {𝕎¨𝕩} ↕AsCount count
}
