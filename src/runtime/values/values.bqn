# Converts between users' values and what •FFI takes and gives for a type's exact spelling.
#
# A codec is a namespace:
#   In, Out     one value to •FFI, checking it; and back
#   Ins, Outs   a list of them, as a whole where the type allows

⟨CodecOf⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨IsText, Join, Lettered, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected, _within_⟩ ← •Import "../base/errors.bqn"
⟨word, AsSigned, SignedOfHalves, ToHalves, UnsignedOfHalves, Whole⟩ ← •Import "integers.bqn"
⟨null, IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨IsFunction, IsRecord, Unit, TypeOf⟩ ← •Import "types.bqn"

AllNumbers ← {1=≡𝕩 ? ¬Lettered 𝕩 ? (1˙∘×)⎊0 𝕩 ; 0}
# A codec that takes lists one value at a time.
Singly ← {𝕊 In‿Out:
  In‿Out ⇐
  Ins ⇐ In¨
  Outs ⇐ Out¨
}

Float ← {𝕊:
  Outs ⇐ Out ⇐ ⊢
  In ⇐ {1=•Type 𝕩 ? 𝕩 ; "a number" Expected 𝕩}
  Ins ⇐ {AllNumbers 𝕩 ? 𝕩 ; IsText 𝕩 ? 𝕩-@ ; In¨ 𝕩}
}
Integer ← {𝕊 ⟨name, size⟩:
  Outs ⇐ Out ⇐ ⊢
  signed ← 'i'=⊑name
  span ← 2⋆8×size
  lowest ← -signed×span÷2
  Wrap ← {lowest + span|𝕩-lowest}
  # C converts a negative int for an unsigned parameter, and a byte has no firm sign.
  least‿limit ← range ← span × ⟨¯0.5×signed∨size≠2, 1-0.5×signed∧size>1⟩
  In ⇐ {
    1=•Type 𝕩 ? 𝕩≥lowest ? 𝕩<lowest+span ? 𝕩=⌊𝕩 ? 𝕩 ;
    Wrap range Whole -⟜@⍟((size=1)∧2=•Type 𝕩) 𝕩
  }
  # Characters count as their code points, and in 16 bits are UTF-16.
  Ins ⇐ {
    AllNumbers 𝕩 ? (𝕩≡⌊𝕩) ∧ (least≤⌊´𝕩) ∧ limit>⌈´𝕩 ? Wrap 𝕩 ;
    ¬IsText 𝕩 ? In¨ 𝕩 ;
    span>⌈´𝕩-@ ? Wrap 𝕩-@ ;
    size=2 ? Wrap (•Import "utf16.bqn").ToUnits 𝕩-@ ;
    !"a character is too large for a byte; encode the text with •ToUTF8"
  }
}
part ← 0‿word
Long ← {
  signed ← 'i'=⊑𝕩
  half ← word÷2
  In ⇐ {
    1=•Type 𝕩 ? 𝕩≥0 ? 𝕩<half ? 𝕩=⌊𝕩 ? 𝕩‿0 ;
    𝕊 high‿low: ⟨AsSigned part Whole low, AsSigned part Whole high⟩ ;
    ToHalves 𝕩
  }
  out ⇐ signed ⊑ unsignedOfHalves‿signedOfHalves
  Ins ⇐ {
    AllNumbers 𝕩 ? (𝕩≡⌊𝕩) ∧ (2⋆63)>⌈´|𝕩 ? <˘⟨≠𝕩, 2⟩⥊(•Import "../arrays/halves.bqn").SplitAll 𝕩 ;
    In¨ 𝕩
  }
  Outs ⇐ {16>≠𝕩 ? Out¨ 𝕩 ; signed (•Import "../arrays/halves.bqn").JoinAll ∾𝕩}
}
# Eight bytes that are never looked into.
bits ← Singly ⟨
  {⟨2⟩≡≢𝕩 ? (¯0.5‿0.5×word)⊸Whole¨ 𝕩 ; "a value that came from C or ffi.View" Expected 𝕩}
  ⊢
⟩

Rows ← <˘⍟(1<=)
Array ← {𝕊 ⟨count, element, plain⟩:
  item ← CodecOf element
  ⟨kind⟩ ← TypeOf element
  Items ← (kind≡"scalar")◶Rows‿⥊
  Singly ⟨
    {
      (kind≡"scalar") ∧ IsText 𝕩 ? units ← item.Ins •ToUTF8⍟(element≡"char") 𝕩 ⋄ count≥≠units ? count↑units ;
      1≤=𝕩 ? count=≠𝕩 ? items ← item.Ins Items 𝕩 ⋄ count=≠items ? items ;
      ("a list of "∾•Repr count) Expected 𝕩
    }
    item.Outs⍟(¬plain)
  ⟩
}

# A struct is the list of its fields. Those named "-" are padding, which the value leaves out.
Struct ← {code 𝕊 ⟨title, names, codes, plain⟩:
  real ← "-"⊸≢¨ names
  parts ← CodecOf¨ real/codes
  checks ← parts {𝕨.In _within_ ("field "∾𝕩)}¨ real/names
  padding ← {(TypeOf 𝕩).Blank 1}¨ (¬real)/codes
  order ← ⍋⍒real
  Padded ← {0=≠𝕨 ? 𝕩 ; order ⊏ 𝕩∾𝕨}
  Columns ← {<˘⍉>𝕩}
  In ⇐ {
    1≤=𝕩 ? (≠parts)=≠𝕩 ? padding Padded checks {𝕎𝕩}¨ Rows 𝕩 ;
    6=•Type 𝕩 ? ¬IsPointer 𝕩 ? code (•Import "../records/fields.bqn").Pack 𝕩 ;
    (∾⟨title, " as a list of ", •Repr ≠parts, " (", ", " Join real/names, ")"⟩) Expected 𝕩
  }
  readers ← {𝕩.out}¨ parts
  out ⇐ {plain ? ⊢ ; 0=≠padding ? {readers {𝕎𝕩}¨ 𝕩} ; {readers {𝕎𝕩}¨ real/𝕩}}
  # Many structs are converted a field at a time. Only a fault sends them back to go one by one.
  ByField ← {
    ! ∧´(⋈≠parts)⊸≡∘≢¨ 𝕩
    Columns ((≠𝕩)⊸⥊∘<¨ padding) Padded parts {𝕨.Ins 𝕩}¨ Columns 𝕩
  }
  many ← 8
  Ins ⇐ {(many>≠𝕩) ∨ 0=≠parts ? In¨ 𝕩 ; ByField⎊(In¨) 𝕩}
  Outs ⇐ {(many>≠𝕩) ∨ 0=≠parts ? Out¨ 𝕩 ; Columns parts {𝕨.Outs 𝕩}¨ real/Columns 𝕩}⍟(¬plain)
}

Reference ← {code 𝕊 ⟨element⟩:
  text ← code≡"str"
  listable ← 0<(TypeOf Unit element).size
  Copied ← {(Unit element) (•Import "../arrays/transfer.bqn").Store •ToUTF8⍟(text∧(¬compat)∧IsText 𝕩) 𝕩}
  wanted ← listable ⊑ ⟨"a pointer", text ⊑ "a list or a pointer"‿"a string or a pointer"⟩
  In ← {
    IsPointer 𝕩 ? 𝕩.Cast "" ;
    3=•Type 𝕩 ? (element≡"void") ∨ IsFunction element ? element (•Import "../callbacks/addresses.bqn").PointerTo 𝕩 ;
    (0=•Type 𝕩) ∨ (6=•Type 𝕩)∧IsRecord element ? listable ? Copied 𝕩 ;
    (𝕩≡@)∨𝕩≡0 ? null ;
    wanted Expected 𝕩
  }
  Singly In‿⊢
}

CodecOf ← {𝕊 code:
  type ← TypeOf code
  {
    "scalar": 'f'=⊑type.name ? Float @ ;
    "scalar": Integer type ;
    "long": Long code ;
    "bits": bits ;
    "void": Singly ⊢‿⊢ ;
    "any": Singly ⊢‿⊢ ;
    "pointer": code Reference type ;
    "array": Array type ;
    "record": code Struct type ;
    "wide": Singly (•Import "wide.bqn").Conversions code
  } type.kind
} _memo
