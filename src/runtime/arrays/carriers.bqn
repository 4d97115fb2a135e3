# A carrier turns an array of one C type's values into "units", a flat list that •FFI can pass by
# pointer, and back. It is a namespace:
#   size, align  of one value
#   unit, zero   the •FFI type of the units, and those of one zero value
#   To           array to units
#   From         units to a list of values
#   Like         units 𝕩 to values laid out as they were in the array 𝕨
#   Zeros, Count   the units of 𝕩 zero values; and the number of values in the units 𝕩
#   Put, Take    copies the units 𝕩 to the pointer 𝕨; and gives those of the 𝕨 values at 𝕩
#   Held         a pointer to a copy of the units 𝕩, and 𝕨 zero values after them

⟨Carrier, CarrierOf, CheckListed, LeavesOf⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Bound⟩ ← •Import "../base/system.bqn"
⟨IsValue⟩ ← •Import "../calls/looks.bqn"
⟨Deepest, TypeOf⟩ ← •Import "../values/types.bqn"
⟨RoomOf⟩ ← •Import "memory.bqn"

Values ← {𝕊: •Import "../values/values.bqn"}

Carrier ← {𝕊 code‿unit‿zero‿To‿From‿Like:
  unit‿zero‿To‿From‿Like ⇐
  ⟨size, align⟩ ⇐ TypeOf code
  copyIn ← Bound ""‿"memcpy"‿"*"‿('*'∾unit)‿"u64"
  copyOut ← Bound "&"‿"memcpy"‿('&'∾unit)‿"*"‿"u64"
  each ← ≠zero
  Zeros ⇐ {(𝕩×each) ⥊ zero}
  Count ⇐ ≠÷each˙
  Put ⇐ {CopyIn ⟨𝕨, 𝕩, size×each÷˜≠𝕩⟩}
  Take ⇐ {CopyOut ⟨Zeros 𝕨, 𝕩, size×𝕨⟩}
  room ← RoomOf size‿align
  Held ⇐ {
    p ← Room 𝕨+count ← each÷˜≠𝕩
    CopyIn ⟨p, 𝕩, size×count⟩
    p
  }
}

# The list 𝕩 in the shape of 𝕨. An atom stands for one value. Text may have grown, as UTF-16.
Reshaped ← {(≠𝕩)>≠⥊𝕨 ? 𝕩 ; 0=•Type 𝕨 ? (≢𝕨)⥊𝕩 ; ⊑𝕩}

# For an array whose every element is a number or a character. Text for bytes stays characters.
Numbers ← {𝕊 code‿kind‿trusted:
  ⟨name, size, direct⟩ ← type ← TypeOf code
  lettered ← (kind≡"text") ∧ (size=1) ∧ direct
  unit‿zero ← {type.kind≡"long" ? ⟨"i32", 0‿0⟩ ; lettered ? ⟨"u8:c8", 1⥊@⟩ ; ⟨name, 1⥊0⟩}
  To‿From ← {
    trusted ∧ (type.kind≡"scalar") ∧ lettered∨kind≢"text" ? ⥊‿⊢ ;
    codec ← (Values @).CodecOf code
    ⟨{lettered ? codec.bytes ; codec.flat}∘⥊, codec.unflat⟩
  }
  Carrier ⟨code, unit, zero, to, from, Reshaped⟜From⟩
}

# ⟨code, shape⟩ if the values of 𝕩 are regular arrays of one type of number, and otherwise ⟨⟩.
LeavesOf ← {
  type ← TypeOf 𝕩
  Within ← {count 𝕊 code: leaves ← LeavesOf code ⋄ 0<≠leaves ? count⊸∾⌾(1⊸⊑) leaves ; ⟨⟩}
  {
    ⊑(<type.kind)∊"scalar"‿"long" ? ⟨𝕩, ⟨⟩⟩ ;
    type.kind≡"array" ? type.count Within type.element ;
    type.kind≡"record" ? 1=≠⍷type.codes ? ¬⊑(<"-")∊type.names ? (≠type.codes) Within ⊑type.codes ;
    ⟨⟩
  } 𝕩
}
# For such values when they are given as one array of numbers, which then needs no taking apart.
Merged ← {𝕊 code‿·‿trusted:
  leafCode‿shape ← LeavesOf code
  leaf ← CarrierOf leafCode‿"numbers"‿trusted
  count ← ×´shape
  loose ← (TypeOf code).kind≡"array"
  To ← {
    (⊑count∊×`⌽≢𝕩) ∨ (loose∨1==𝕩) ∧ 0=count|≠⥊𝕩 ? leaf.To 𝕩 ;
    ((Values @).CodecOf code).In ⊏⍟(1<=) 𝕩
    ("a multiple of "∾(•Repr count)∾" numbers") Expected 𝕩
  }
  From ← {(leaf.From 𝕩) {<˘⟨𝕨÷˜≠𝕩, 𝕨⟩⥊𝕩}´ shape}
  Carrier ⟨code, leaf.unit, leaf.Zeros count, to, from, leaf.like⟩
}

# For any other values, which are cells of the array. •FFI takes no list of pointers or of bare bits,
# so each of those goes into a struct of its own.
Cells ← {𝕊 code‿kind‿trusted:
  ⟨flat, Blank, Spell⟩ ← type ← TypeOf code
  compound ← ⊑(<type.kind)∊"record"‿"array"
  unit‿zero‿Ins‿From‿CellRank ← {
    trusted ∧ compound ∧ flat ∧ ⊑(<kind)∊"numbers"‿"items" ? ⟨Spell 0‿0‿0, Blank 0, ⊢, ⊢, kind≡"numbers"⟩ ;
    ⟨Ins, Outs⟩ ← codec ← (Values @).CodecOf code
    exact ← Deepest 1‿0‿code
    boxed ← ⟨"{"∾exact∾"}", ⟨Blank 1⟩, ⋈¨ Ins, Outs ⊑¨⟩
    (compound ⊑ ⟨boxed, ⟨exact, Blank 1, ins, outs⟩⟩) ∾ ⟨codec⊸(Values @).CellRank⟩
  }
  To ← {rank ← CellRank 𝕩 ⋄ Ins ⥊<⎉rank⍟(rank>0) 𝕩}
  Like ← {
    0=≠𝕩 ? 𝕨 ;
    rank ← CellRank 𝕨 ⋄ rank>0 ? >⍟rank ((-rank)↓≢𝕨) ⥊ From 𝕩 ;
    𝕨 Reshaped From 𝕩
  }
  Carrier ⟨code, unit, ⟨zero⟩, to, from, like⟩
}

# For a namespace that is given for a pointer: one record if it can be, and otherwise columns.
Members ← {𝕊 code‿·‿trusted:
  ⟨unit, zero, from, like⟩ ← records ← CarrierOf code‿"items"‿0
  ⟨In, Fits⟩ ← (Values @).CodecOf code
  To ← {
    Fits 𝕩 ? ⟨In 𝕩⟩ ;
    columns ← CarrierOf code‿"columns"‿0
    records‿columns (•Import "../records/columns.bqn").Recast columns.To 𝕩
  }
  # `In` refuses all columns, but for those that pass for a 64-bit integer's parts or for a pointer's list.
  ⟨plain, flat⟩ ← TypeOf code
  Carrier ⟨code, unit, zero, (trusted∧plain∧flat) ⊑ ⟨to, ⋈∘In⟩, from, like⟩
}

# The carrier for values of `code` in an array of the look `kind` (see looks.bqn). One that is
# `trusted` leaves to •FFI what that can check by itself.
CarrierOf ← {𝕊 code‿kind‿trusted:
  type ← TypeOf code
  {
    kind≡"columns" ? (•Import "../records/columns.bqn").CarrierOf code ;
    kind≡"members" ? Members 𝕩 ;
    ⊑(<type.kind)∊"scalar"‿"long" ? Numbers 𝕩 ;
    kind≡"numbers" ? 0<≠LeavesOf code ? Merged 𝕩 ;
    Cells 𝕩
  } ⟨code, kind, trusted∧type.direct⟩
} _memo

# The list 𝕩 of values of the type 𝕨, unless it is one struct that should have been in a list. A handle
# in a list would pass for one, where it is declared to point to a struct of one pointer.
CheckListed ← {
  𝕨.kind≡"record" ? 1==𝕩 ? IsOneStruct 𝕩 ? "a list of structs, with even a single one inside ⟨⟩" Expected 𝕩 ;
  𝕩
}
IsOneStruct ← {𝕊 ⟨only⟩: ¬IsValue only ; ∨´1=•Type¨𝕩}
