# A carrier turns an array of one C type's values into a flat list that •FFI can pass by pointer,
# and back. It is a namespace:
#   type        the •FFI type of that list's items, its "units"
#   zero        the unit, or the list of units, of one zero value
#   To          array to units
#   From        units to a list of values
#   Like        units 𝕩 to values laid out as they were in the array 𝕨
#   verbatim    1 if the units are just the array's elements
#   temporary   1 if `To` makes memory that must be freed after the call

⟨CarrierOf, Zeros, CountOf, CheckListed⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Deepest, TypeOf⟩ ← •Import "../values/types.bqn"

CodecOf ← {(•Import "../values/values.bqn").CodecOf 𝕩}
# The list 𝕩 in the shape of 𝕨. An atom stands for one value. Text may have grown, as UTF-16.
Reshaped ← {(≠𝕩)>≠⥊𝕨 ? 𝕩 ; 0=•Type 𝕨 ? (≢𝕨)⥊𝕩 ; ⊑𝕩}

# For an array whose every element is one value. `Convert` takes them as a list.
Elementwise ← {𝕊 type‿zero‿Convert‿From:
  type‿zero‿From ⇐
  To ⇐ Convert∘⥊
  Like ⇐ Reshaped⟜From
  verbatim ⇐ ⊢‿⊢ ≡ Convert‿From
  temporary ⇐ 0
}
chars ← Elementwise ⟨"u8:c8", @, ⊢, ⊢⟩

Longs ← {strict 𝕊 code:
  ⟨JoinAll, SplitAll⟩ ← •Import "halves.bqn"
  Split ← {strict ? ∾⟨⟨⟩⟩∾(CodecOf code).Ins 𝕩 ; SplitAll 𝕩}
  Elementwise ⟨"i32", 2⥊0, Split, ('i'=⊑code)⊸JoinAll⟩
}

# ⟨code, shape⟩ if the values of 𝕩 are regular arrays of one type of number, and otherwise ⟨⟩.
LeavesOf ← {
  type ← TypeOf 𝕩
  Within ← {count 𝕊 code: leaves ← LeavesOf code ⋄ 0<≠leaves ? count⊸∾⌾(1⊸⊑) leaves ; ⟨⟩}
  {
    ⊑(<type.kind)∊"scalar"‿"long" ? ⟨𝕩, ⟨⟩⟩ ;
    type.kind≡"array" ? type.count Within type.element ;
    type.kind≡"record" ? type.direct ∧ 1=≠⍷type.codes ? (≠type.codes) Within ⊑type.codes ;
    ⟨⟩
  } 𝕩
}
# For such values when they are given as one array of numbers, which then needs no taking apart.
Merged ← {isArray 𝕊 code‿shape:
  ⟨type, Like, temporary⟩ ⇐ leaf ← CarrierOf ⟨code, "numbers", 0, 1⟩
  verbatim ⇐ 0
  count ← ×´shape
  zero ⇐ (count×≠leaf.zero) ⥊ 0
  To ⇐ {
    ! (shape≡(-≠shape)↑≢𝕩) ∨ (isArray∨1==𝕩) ∧ 0=count|≠⥊𝕩
    leaf.To 𝕩
  }
  From ⇐ {(leaf.From 𝕩) {<˘⟨𝕨÷˜≠𝕩, 𝕨⟩⥊𝕩}´ shape}
}

# For values that are cells of the array, whose rank `CellRank` gives. The functions take lists.
Cellwise ← {𝕊 type‿blank‿CellRank‿Convert‿From‿temporary:
  type‿From‿temporary ⇐
  zero ⇐ ⟨blank⟩
  verbatim ⇐ 0
  Cells ← {cellRank≡0 ? ⥊𝕩 ; rank ← CellRank 𝕩 ⋄ ⥊<⎉rank⍟(rank>0) 𝕩}
  To ⇐ Convert∘Cells
  Like ⇐ {
    rank ← CellRank 𝕨
    rank>0 ? 0<≠𝕩 ? >⍟rank ((-rank)↓≢𝕨) ⥊ From 𝕩 ;
    0<≠𝕩 ? 𝕨 Reshaped From 𝕩 ;
    𝕨
  }
}
# Structs and arrays that •FFI lays out by itself. Among numbers, each row is one.
Native ← {kind 𝕊 type: Cellwise ⟨type.Spell 0‿0‿0, type.Blank 0, kind≡"numbers", ⊢, ⊢, 0⟩}

# Any type at all. Each value goes through its codec, and into a struct of its own, since •FFI takes
# no list of pointers. Unless 𝕨 says that each element is a value, the cells have the first rank at
# which the codec takes one.
Boxed ← {elementwise 𝕊 code:
  ⟨In, Ins, Outs⟩ ← CodecOf code
  ⟨Blank, flat⟩ ← TypeOf code
  Tried ← {𝕊 array:
    usual ← 0⌈(=array)-1
    Takes ← {𝕊 rank: 1˙∘In⎊0 {rank=0 ? ⊑array ; ((-rank)↑≢array)⥊array}}
    First ← {𝕊 ⟨⟩: usual ; Takes ⊑𝕩 ? ⊑𝕩 ; 𝕊 1↓𝕩}
    First (0<≠⥊array) / ⍷usual∾↕1+=array
  }
  Cellwise ⟨"{"∾(Deepest 1‿0‿code)∾"}", ⟨Blank 1⟩, elementwise⊑tried‿0, ⋈¨ Ins, Outs ⊑¨, ¬flat⟩
}

# The carrier for values of `code` in an array of the look `kind` (see looks.bqn). One that is not
# strict leaves the checks to •FFI. `readBack` says whether units will come back from C.
CarrierOf ← {𝕊 code‿kind‿strict‿readBack:
  type ← TypeOf code
  trusting ← (¬strict) ∧ kind≢"text"
  {
    kind≡"columns" ? (•Import "../records/columns.bqn").CarrierOf code ;
    type.kind≡"scalar" ? (kind≡"text") ∧ (type.size=1) ∧ ¬strict ? chars ;
    type.kind≡"scalar" ? Elementwise ⟨type.name, 0, {trusting ? ⊢ ; (CodecOf code).Ins}, ⊢⟩ ;
    type.kind≡"long" ? (¬trusting) Longs code ;
    trusting ∧ kind≡"numbers" ? 0<≠LeavesOf code ? (type.kind≡"array") Merged LeavesOf code ;
    trusting ∧ type.direct ∧ type.flat ∧ type.plain∨¬readBack ? kind Native type ;
    (trusting∧kind≡"items") Boxed code
  }
} _memo

# For the carrier 𝕨: the units of 𝕩 zero values, and the number of values in the units 𝕩.
Zeros ← {(𝕩×≠𝕨.zero) ⥊ 𝕨.zero}
CountOf ← {(≠𝕩) ÷ ≠𝕨.zero}

# The list 𝕩 of values of the type 𝕨, unless it is one struct that should have been in a list.
CheckListed ← {
  𝕨.kind≡"record" ? 1==𝕩 ? ∨´1=•Type¨𝕩 ? "a list of structs, with even a single one inside ⟨⟩" Expected 𝕩 ;
  𝕩
}
