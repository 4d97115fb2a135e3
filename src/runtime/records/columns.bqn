# Many records as one namespace of columns.
#
# Their memory is seen as a table with a row for each record. Each column of that table is a
# "plane", and a member takes up a few planes that lie together. So records are built and taken apart
# by transposing, and a member's planes are converted as any array of its type would be.

⟨CarrierOf, Recast, Opened, IsNumber, IsColumn, IsOne⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨Bound⟩ ← •Import "../base/system.bqn"
⟨IsNumeric, IsRecord, TypeOf, Wary⟩ ← •Import "../values/types.bqn"
⟨CodecOf⟩ ← •Import "../values/values.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨Carrier⟩ ← carriers ← •Import "../arrays/carriers.bqn"
⟨BitField, MembersOf, Inside⟩ ← •Import "members.bqn"
⟨FitsAlone, IsSized, Labeller, Namer⟩ ← •Import "fields.bqn"

# Whether the code 𝕩 and all its members lie on whole 32-bit words, which move faster than bytes.
InWords ← {(0=4|(TypeOf 𝕩).size) ∧´ {(0=𝕩.width) ∧ (0=4|𝕩.at) ∧ InWords 𝕩.code}¨ MembersOf 𝕩} _memo

# The 𝕨 planes of the units 𝕩; and back.
AsPlanes ← {𝕨=1 ? ⟨𝕩⟩ ; <˘⍉⟨𝕨÷˜≠𝕩, 𝕨⟩⥊𝕩}
AsUnits ← {1=≠𝕩 ? ⊑𝕩 ; ⥊⍉>𝕩}

# The units 𝕩 of the carrier `from` as those of the carrier `to`, which have the same bytes.
Copier ← {𝕊 to‿from: Bound "&"‿"memcpy"‿('&'∾to)‿('*'∾from)‿"u64"} _memo
Recast ← {to‿from 𝕊 units:
  size ← from.size × from.Count units
  (Copier to.unit‿from.unit) {𝕎𝕩} ⟨to.Zeros size÷to.size, units, size⟩
}

# ⟨member, value⟩ for what the namespace 𝕩 gives, with nested namespaces opened.
Opened ← {
  ⟨members, Values⟩ ← (CodecOf 𝕨).PlanOf 𝕩
  Open ← {IsRecord 𝕨.code ? "columns"≡KindOf 𝕩 ? 𝕨⊸Inside⌾⊑¨ 𝕨.code Opened 𝕩 ; ⟨𝕨‿𝕩⟩}
  ∾ ⟨⟨⟩⟩ ∾ members Open¨ Values 𝕩
}

IsNumber ← {IsNumeric 𝕩.code}
# Whether 𝕩 gives a column for its member. If not, it gives the one value that all the records have.
IsColumn ← {
  𝕊 ·‿value: 0≠•Type value ? 0 ;
  𝕊 member‿·: IsNumber member ? 1 ;
  𝕊 member‿value:
    ⟨Fits⟩ ← CodecOf member.code
    {0=≠⥊value ? ¬Fits value ; 1<=value ? Fits ⊏value ; 1=•Type⊑value ? ∧´Fits¨ value ; Fits ⊑value}
}
# Whether the namespace 𝕩 is one record. In a union that ffi.Fields gave, two parts are no column.
IsOne ← {
  given ← 𝕨 Opened 𝕩
  columns ← (IsColumn¨ given) / given
  (0=≠columns) ∨ (1<≠given) ∧ ∧´{𝕊 member‿value: member.shared ∧ (FitsAlone member) {𝕎𝕩} value}¨ columns
}

CarrierOf ← {𝕊 code:
  "a namespace stands only for structs or unions" ! IsRecord code
  ⟨unit, size⟩ ← raw ← carriers.CarrierOf ⟨(InWords code)⊑"u8"‿"i32", "numbers", 1⟩
  zero ← raw.Zeros (TypeOf code).size÷size
  Encode ← {own ← carriers.CarrierOf ⟨𝕨, KindOf 𝕩, 0⟩ ⋄ raw‿own Recast own.To 𝕩}
  Decode ← {own ← carriers.CarrierOf 𝕨‿"items"‿0 ⋄ own.From own‿raw Recast 𝕩}
  Indices ← {(𝕩.at÷size) + ↕{𝕩.width>0 ? (BitField 𝕩).span ; (TypeOf 𝕩.code).size÷size} 𝕩}

  # The planes 𝕩, of `count` records, with one member set. `again` leaves those in which it reads so already.
  Set ← {⟨member, values, count, again⟩ 𝕊 planes:
    CheckCount ← {𝕩=count ? @ ; !∾⟨"its column has ", •Repr 𝕩, " values, where another has ", •Repr count⟩}
    Replace ← {
      member.width>0 ? CheckCount ≠⥊values ⋄ (⥊values) (BitField member).InsertAll 𝕩 ;
      units ← member.code Encode values
      CheckCount (≠units)÷≠𝕩
      Mended⟜𝕩⍟again (≠𝕩) AsPlanes units
    }
    Mended ← {new 𝕊 old:
      same ← ∧´ new = (≠old) AsPlanes member.code Encode (Wary member.code) Decode AsUnits old
      new {(𝕨×¬same) + 𝕩×same}¨ old
    }
    Replace⌾((Indices member)⊸⊏) planes
  }
  To ← {
    code IsOne 𝕩 ? code Encode ⟨𝕩⟩ ;
    given ← code Opened 𝕩
    columns ← IsColumn¨ given
    count ← {𝕊 member‿value: ≠⥊⍟(IsNumber member) value} ⊑columns/given
    filled ← columns {𝕨 ? 𝕩∾count ; ⟨⊑𝕩, count⥊<1⊑𝕩, count⟩}¨ given
    Named ← {entry 𝕊 planes: entry⊸Set _within_ ("field "∾(⊑entry).name) planes}
    # As for one record (see fields.bqn), members that overlap are set twice.
    rounds ← (∾⟜0¨ filled) ∾ ∾⟜1¨ {(1<≠given) ∧ (⊑𝕩).shared}¨⊸/ filled
    AsUnits ((≠zero)⥊<count⥊0) Named´ ⌽rounds
  }

  Columns ← {members‿inner 𝕊 planes:
    sized ← IsSized¨ members
    (sized Labeller inner) {𝕎𝕩} Column⟜planes¨ sized/members
  }
  Column ← {
    𝕨.width>0 ? (BitField 𝕨).Extract (Indices 𝕨)⊏𝕩 ;
    IsRecord 𝕨.code ? ⟨𝕨⊸Inside¨ MembersOf 𝕨.code, 𝕨.code⟩ Columns 𝕩 ;
    (Wary⍟𝕨.shared 𝕨.code) Decode AsUnits (Indices 𝕨)⊏𝕩
  }
  From ← ⟨MembersOf code, code⟩ Columns (≠zero)⊸AsPlanes
  Like ← {code IsOne 𝕨 ? (Namer code) {𝕎𝕩} ⊑code Decode 𝕩 ; From 𝕩}
  Carrier ⟨code, unit, zero, to, from, like⟩
}
