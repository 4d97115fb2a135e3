# Many records as one namespace of columns.
#
# Their memory is seen as a table with a row for each record. Each column of that table is a
# "plane", and a member takes up a few planes that lie together. So records are built and taken apart
# by transposing, and a member's planes are converted as any array of its type would be.

⟨CarrierOf⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨_briefly⟩ ← •Import "../arrays/memory.bqn"
⟨Decode, Encode, Stored⟩ ← •Import "../arrays/transfer.bqn"
⟨BitField, Matched, MembersOf, Moved⟩ ← •Import "members.bqn"
⟨Unpack, _labelled_⟩ ← •Import "fields.bqn"

# Whether the code 𝕩 and all its members lie on whole 32-bit words, which move faster than bytes.
InWords ← {(0=4|(TypeOf 𝕩).size) ∧´ {(0=𝕩.width) ∧ (0=4|𝕩.at) ∧ InWords 𝕩.code}¨ MembersOf 𝕩} _memo

# The 𝕨 planes of the units 𝕩; and back.
AsPlanes ← {𝕨=1 ? ⟨𝕩⟩ ; <˘⍉⟨𝕨÷˜≠𝕩, 𝕨⟩⥊𝕩}
AsUnits ← {1=≠𝕩 ? ⊑𝕩 ; ⥊⍉>𝕩}

# ⟨member, value⟩ for what the namespace 𝕩 gives, with nested namespaces opened.
Opened ← {∾ ⟨⟨⟩⟩ ∾ {
  𝕊 member‿value: IsRecord member.code ? "columns"≡KindOf value ?
    member.at⊸Moved⌾⊑¨ member.code Opened value ;
  ⟨𝕩⟩
}¨ 𝕨 Matched 𝕩}

IsNumber ← {⊑(<(TypeOf 𝕩.code).kind)∊"scalar"‿"long"}
# Whether 𝕩 gives a column for its member. If not, it gives the one value that all the records have.
IsColumn ← {
  𝕊 ·‿value: 0≠•Type value ? 0 ;
  𝕊 member‿·: IsNumber member ? 1 ;
  𝕊 member‿value:
    Takes ← (1˙∘((•Import "../values/values.bqn").CodecOf member.code).In _briefly)⎊0
    {0=≠⥊value ? ¬Takes value ; 1<=value ? Takes ⊏value ; Takes ⊑value}
}

CarrierOf ← {𝕊 code:
  IsRecord code ? Carrier code ;
  !"a namespace stands only for structs or unions"
}
Carrier ← {𝕊 code:
  type ⇐ (InWords code) ⊑ "u8"‿"i32"
  temporary ⇐ 1
  verbatim ⇐ 0
  unit ← (TypeOf type).size
  zero ⇐ ((TypeOf code).size÷unit) ⥊ 0
  Indices ← {(𝕩.at÷unit) + ↕{𝕩.width>0 ? (BitField 𝕩).span ; (TypeOf 𝕩.code).size÷unit} 𝕩}

  # The planes 𝕩, of `count` records, with one member set.
  Set ← {⟨member, values, count⟩ 𝕊 planes:
    CheckCount ← {𝕩=count ? @ ; !∾⟨"its column has ", •Repr 𝕩, " values, where another has ", •Repr count⟩}
    Replace ← {
      member.width>0 ? CheckCount ≠⥊values ⋄ (⥊values) (BitField member).InsertAll 𝕩 ;
      units ← member.code‿type Encode values
      CheckCount (≠units)÷≠𝕩
      (≠𝕩) AsPlanes units
    }
    Replace⌾((Indices member)⊸⊏) planes
  }
  To ⇐ {
    given ← code Opened 𝕩
    columns ← IsColumn¨ given
    Length ← {𝕊 member‿value: ≠⥊⍟(IsNumber member) value}
    count ← ⊑(Length¨ columns/given) ∾ 1
    filled ← columns {𝕨 ? 𝕩∾count ; ⟨⊑𝕩, count⥊<1⊑𝕩, count⟩}¨ given
    Named ← {entry 𝕊 planes: entry⊸Set _within_ ("field "∾(⊑entry).name) planes}
    AsUnits ((≠zero)⥊<count⥊0) Named´ ⌽filled
  }

  From ⇐ {
    planes ← (≠zero) AsPlanes 𝕩
    Column ← {
      𝕊 member: member.width>0 ? (BitField member).Extract (Indices member)⊏planes ;
      𝕊 member: IsRecord member.code ? member.at Record member.code ;
      𝕊 member: member.code‿type Decode AsUnits (Indices member)⊏planes
    }
    Record ← {at 𝕊 inner: Column∘(at⊸Moved) _labelled_ {0<(TypeOf 𝕩.code).size} inner}
    0 Record code
  }
  # A namespace without a column is one record, and comes back as one.
  Like ⇐ {
    ∨´IsColumn¨ code Opened 𝕨 ? From 𝕩 ;
    {code‿0 Unpack ⊑type Stored 𝕩} _briefly 𝕩
  }
}
