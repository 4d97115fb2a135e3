# The one definition of how a user's value becomes a C type, and back. Calls, memory and views all
# go through it, or else leave the value to •FFI, which takes no more than this does.
#
# A codec converts to and from what •FFI has for the type's exact spelling. It is a namespace:
#   In, Out     one value, which `In` checks
#   Ins, Outs   a list of them, to the same effect, but as a whole where the type allows
#   Fits        whether 𝕩 has the form of one value. That settles which cells of an array are values
# Those of numbers have more (see numbers.bqn).

⟨CodecOf, CellRank⟩⇐
⟨IsText, Join, _lazy, _memo⟩ ← •Import "../base/text.bqn"
⟨Spread⟩ ← •Import "../base/closures.bqn"
⟨Expected, _within_⟩ ← •Import "../base/errors.bqn"
⟨null, IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨IsFunction, IsListable, IsRecord, Unit, TypeOf⟩ ← •Import "types.bqn"
⟨float, Integer, boolean, Long, wary, bits, AllChars⟩ ← •Import "numbers.bqn"

# A codec that takes lists one value at a time.
Singly ← {𝕊 In‿Out‿Fits:
  In‿Out‿Fits ⇐
  Ins ⇐ In¨
  Outs ⇐ Out¨
}

# The least rank at which the first cell of the array 𝕩 fits the codec 𝕨; or ¯1.
Fitting ← {
  𝕨.Fits ⊑𝕩 ? 0 ;
⟨Fits⟩ 𝕊 array:
  {𝕩>=array ? ¯1 ; Fits ((-𝕩)↑≢array)⥊array ? 𝕩 ; 𝕊 𝕩+1} 1
}
# The rank of the cells that are the values. If none fits, the major cells are left to say why.
CellRank ← {0=≠⥊𝕩 ? 0 ; rank ← 𝕨 Fitting 𝕩 ⋄ rank≥0 ? rank ; 0⌈(=𝕩)-1}

# The `count` items of the array 𝕩: its elements if there are just so many, or else its rows.
Items ← {
  1==𝕩 ? 𝕩 ;
  count‿first 𝕊 array: count=≠⥊array ? first.Fits ⊑array ? ⥊array ;
  ⥊<˘𝕩
}

# A string that is shorter than an array of integers is followed by zeros.
Array ← {𝕊 ⟨count, element, plain⟩:
  item ← CodecOf element
  TakesText ← {"scalar"≡(TypeOf element).kind ? IsText 𝕩 ; 0}
  In ← {
    TakesText 𝕩 ? units ← item.Flat •ToUTF8⍟(element≡"char") 𝕩 ⋄ count≥≠units ? count↑units∾0 ;
    0=•Type 𝕩 ? cells ← count‿item Items 𝕩 ⋄ count=≠cells ? item.Ins cells ;
    ("a list of "∾•Repr count) Expected 𝕩
  }
  Fits ← {
    0≠•Type 𝕩 ? 0 ;
    TakesText 𝕩 ? count≥≠𝕩 ;
    cells ← count‿item Items 𝕩 ⋄ count=≠cells ? item.Fits ⊑cells ;
    0
  }
  Singly ⟨in, item.Outs⍟(¬plain), fits⟩
}

# A struct is the list of its fields. Those named "-" are padding, which the value leaves out.
Struct ← {code 𝕊 ⟨title, names, codes, plain⟩:
  real ← "-"⊸≢¨ names
  count ← ≠parts ← CodecOf¨ real/codes
  _each ← {Spread parts 𝔽⊸{𝕎 _within_ ("field "∾𝕩)}¨ real/names}
  check‿checkColumns ← ⟨{𝕩.in} _each, {𝕩.ins} _each⟩
  tests ← Spread _lazy {𝕩.fits}¨ parts
  padding ← {(TypeOf 𝕩).Blank 1}¨ (¬real)/codes
  order ← ⍋⍒real
  Padded ← {0=≠𝕨 ? 𝕩 ; order ⊏ 𝕩∾𝕨}
  whole ← (0<≠padding) ⊑ ⟨check, padding⊸Padded∘Check⟩
  Fields ← (count∾1↑parts)⊸Items
  Refuse ← (∾⟨title, " as a list of ", •Repr count, " (", ", " Join real/names, ")"⟩)⊸Expected
  planOf ⇐ {refuse (•Import "../records/fields.bqn").Planner 𝕩} _lazy code
  In ⇐ {
    1==𝕩 ? count=≠𝕩 ? Whole 𝕩 ;
    6=•Type 𝕩 ? (PlanOf 𝕩).Pack 𝕩 ;
    0=•Type 𝕩 ? count=≠Fields 𝕩 ? Whole Fields 𝕩 ;
    Refuse 𝕩
  }
  Fits ⇐ {
    6=•Type 𝕩 ? (PlanOf 𝕩).Fits 𝕩 ;
    0=•Type 𝕩 ? given ← Fields 𝕩 ⋄ count=≠given ? ∧´Tests given ;
    0
  }
  out ⇐ {plain ? ⊢ ; (Spread {𝕩.out}¨ parts)∘(real⊸/⍟(0<≠padding))}
  # Many structs are converted a field at a time.
  AreMany ← {(8≤≠𝕩) ∧ 0<count}
  Columns ← {<˘⍉>𝕩}
  Ins ⇐ {
    AreMany 𝕩 ? ∧´(1==¨𝕩) ∧ count=≠¨𝕩 ? Columns ((≠𝕩)⊸⥊∘<¨ padding) Padded CheckColumns Columns 𝕩 ;
    In¨ 𝕩
  }
  Outs ⇐ {AreMany 𝕩 ? Columns parts {𝕨.Outs 𝕩}¨ real/Columns 𝕩 ; Out¨ 𝕩}⍟(¬plain)
}

# A pointer may be given as what it points to, which is then copied (see memory.bqn).
Reference ← {𝕊 ⟨element, Encode⟩:
  listable‿record‿lettered ← ⟨IsListable element, IsRecord element, element≡"char"⟩
  store ← {𝕩⊸(•Import "../arrays/transfer.bqn").Pointee} _lazy Unit element
  bytes ← {lettered ? (•Import "../arrays/carriers.bqn").CarrierOf "u8"‿"text"‿1 ; @}
  wanted ← listable ⊑ ⟨"a pointer", lettered⊑"a list or a pointer"‿"a string or a pointer"⟩
  IsNone ← {(𝕩≡@)∨𝕩≡0}
  In ← {
    lettered ? AllChars 𝕩 ? 1 bytes.Held Encode 𝕩 ;
    IsPointer 𝕩 ? 𝕩.Cast "" ;
    listable ∧ (0=•Type 𝕩) ∨ record∧6=•Type 𝕩 ? Store 𝕩 ;
    3=•Type 𝕩 ? (element≡"void") ∨ IsFunction element ? element (•Import "../callbacks/addresses.bqn").PointerTo 𝕩 ;
    IsNone 𝕩 ? null ;
    wanted Expected 𝕩
  }
  Fits ← {
    0≠•Type 𝕩 ? (IsPointer 𝕩) ∨ (IsNone 𝕩) ∨ (3=•Type 𝕩) ∨ record∧6=•Type 𝕩 ;
    lettered ? AllChars 𝕩 ? 1 ;
    (¬listable) ∨ 0=≠⥊𝕩 ? listable ;
    record ∧ 1==𝕩 ? 1=•Type ⊑𝕩 ? 0 ;
    0≤(CodecOf Unit element) Fitting 𝕩
  }
  Singly in‿⊢‿fits
}
# A `const char *` that •FFI copies by itself, and so takes as a list of bytes.
String ← {𝕊:
  ⟨Encode⟩‿⟨In, Fits⟩‿⟨Bytes⟩ ← ⟨TypeOf "str", CodecOf "str", CodecOf "u8"⟩
  Singly ⟨{AllChars 𝕩 ? (Encode 𝕩)∾@ ; 0=•Type 𝕩 ? (Bytes ⥊𝕩)∾@ ; In 𝕩}, ⊢, fits⟩
}

CodecOf ← {𝕊 code:
  type ← TypeOf code
  {
    "scalar": code≡"bool" ? boolean ;
    "scalar": 'f'=⊑type.name ? float ;
    "scalar": Integer type ;
    "long": code≡"?f64" ? wary ;
    "long": Long 'i'=⊑code ;
    "bits": Singly bits ;
    "pointer": Reference type ;
    "string": String @ ;
    "array": Array type ;
    "record": code Struct type ;
    "wide": Singly ((•Import "wide.bqn").Conversions code) ∾ ⟨{(1=•Type 𝕩) ∨ ⟨4⟩≡≢𝕩}⟩ ;
    Singly ⊢‿⊢‿1
  } type.kind
} _memo
