# The codecs (see values.bqn) of numbers. Each can also take a list that C is to see as an array:
#   Flat, Unflat   to the flat list of numbers that •FFI passes for it, and back
#   Bytes          for a type of one byte, to characters

⟨float, Integer, boolean, Long, wary, bits, AllChars, AllWhole⟩⇐
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨AsBytes⟩ ← •Import "types.bqn"
⟨word, AsSigned, SignedOfHalves, ToHalves, UnsignedOfHalves, Whole⟩ ← •Import "integers.bqn"

# These comparisons fail only for what no codec of numbers takes.
AllChars ← {1==𝕩 ? 1=≡𝕩 ? ∧´𝕩≥@ ; 0}⎊0
AllNumbers ← {1=≡𝕩 ? ∧´𝕩<@ ; 0}⎊0
AllWhole ← {least‿limit 𝕊 list: AllNumbers list ? list≡⌊list ? (least≤⌊´list) ∧ limit>⌈´list ; 0}
IsAtom ← {(1=•Type 𝕩) ∨ 2=•Type 𝕩}
Pairs ← {⟨2÷˜≠𝕩, 2⟩⥊𝕩}

float ← {
  Unflat ⇐ Outs ⇐ Out ⇐ ⊢
  Fits ⇐ IsAtom
  In ⇐ {1=•Type 𝕩 ? 𝕩 ; "a number" Expected 𝕩}
  Flat ⇐ Ins ⇐ {AllNumbers 𝕩 ? 𝕩 ; In¨ 𝕩}
}

Integer ← {𝕊 ⟨name, size⟩:
  Unflat ⇐ Outs ⇐ Out ⇐ ⊢
  Fits ⇐ IsAtom
  signed ← 'i'=⊑name
  span ← 2⋆8×size
  lowest‿limit ← own ← span × 0‿1 - signed÷2
  Wrap ← {lowest + span|𝕩-lowest}
  # C converts a negative int for an unsigned parameter, and a byte has no firm sign.
  range ← span × ⟨¯0.5×signed∨size≠2, 1-0.5×signed∧size>1⟩
  In ⇐ {
    1=•Type 𝕩 ? 𝕩≥lowest ? 𝕩<limit ? 𝕩=⌊𝕩 ? 𝕩 ;
    size=1 ? 2=•Type 𝕩 ? Wrap @-˜AsBytes 𝕩 ;
    Wrap range Whole 𝕩
  }
  Ins ⇐ {own AllWhole 𝕩 ? 𝕩 ; range AllWhole 𝕩 ? Wrap 𝕩 ; In¨ 𝕩}
  # The characters of a text count as their code points, and in 16 bits are UTF-16.
  Flat ⇐ {
    ¬AllChars 𝕩 ? Ins 𝕩 ;
    span>⌈´𝕩-@ ? Wrap 𝕩-@ ;
    size=2 ? Wrap (•Import "utf16.bqn").ToUnits 𝕩-@ ;
    AsBytes 𝕩
  }
  Bytes ⇐ {AllChars 𝕩 ? AsBytes 𝕩 ; @+256|Ins 𝕩}
}
# As in C, any integer but 0 is true.
boolean ← {
  ⟨Out, Outs, Unflat, Fits⟩ ⇐ int ← Integer {name⇐"i32" ⋄ size⇐4}
  In ⇐ {𝕩≡0 ? 0 ; 𝕩≡1 ? 1 ; 0≠int.In 𝕩}
  Flat ⇐ Ins ⇐ 0≠int.Ins
}

# A 64-bit integer crosses as its halves (see integers.bqn). 𝕩 says whether it is signed.
Long ← {𝕊 signed:
  half‿exact ← 2⋆31‿53
  In ⇐ {
    1=•Type 𝕩 ? 𝕩≥0 ? 𝕩<half ? 𝕩=⌊𝕩 ? 𝕩‿0 ;
    𝕊 high‿low: AsSigned ⟨0‿word Whole low, 0‿word Whole high⟩ ;
    ToHalves 𝕩
  }
  out ⇐ signed ⊑ unsignedOfHalves‿signedOfHalves
  Fits ⇐ {𝕊 ·‿·: ∧´1=•Type¨𝕩 ; 1=•Type 𝕩}
  Flat ⇐ {
    𝕊 ⟨one⟩: In one ;
    (-⊸⋈2⋆63) AllWhole 𝕩 ? high ← ⌊𝕩÷word ⋄ ⥊(AsSigned 𝕩-word×high) ≍˘ high ;
    ⟨⟩ ∾ ∾In¨ 𝕩
  }
  Unflat ⇐ {
    𝕊 ·‿·: ⟨Out 𝕩⟩ ;
    low‿high ← <˘⍉Pairs 𝕩
    values ← low + word×high+low<0
    wide ← (values≥exact) ∨ values<signed×1-exact
    {∨´wide ? (Out¨ <˘wide/Pairs 𝕩)⌾(wide⊸/) values ; values} 𝕩
  }
  Ins ⇐ <˘∘Pairs∘Flat
  Outs ⇐ {16>≠𝕩 ? Out¨ 𝕩 ; Unflat ∾𝕩}
}

# A double that is read by its halves. Subtracting 0 makes a signalling NaN a quiet one.
wary ← {
  Unflat ⇐ {(⟨32‿'i', 64‿'f'⟩•bit._cast 𝕩) - 0}
  Out ⇐ ⊑∘Unflat
  Outs ⇐ Unflat∘∾
  Flat ⇐ ⟨64‿'f', 32‿'i'⟩•bit._cast∘float.Flat
  In ⇐ Flat∘⋈
  Ins ⇐ In¨
  Fits ⇐ IsAtom
}

# ⟨In, Out, Fits⟩ for eight bytes that are never looked into.
bits ← ⟨
  {⟨2⟩≡≢𝕩 ? (¯0.5‿0.5×word)⊸Whole¨ 𝕩 ; "a value that came from C or ffi.View" Expected 𝕩}
  ⊢
  ⟨2⟩≡≢
⟩
