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

⟨Carrier, CarrierOf, CheckListed, CodecOf, Reshaped⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Bound⟩ ← •Import "../base/system.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨IsNumeric, TypeOf⟩ ← •Import "../values/types.bqn"
⟨RoomOf⟩ ← •Import "memory.bqn"

CodecOf ← {(•Import "../values/values.bqn").CodecOf 𝕩}

Carrier ← {𝕊 code‿unit‿zero‿To‿From‿Like:
  unit‿zero‿To‿From‿Like ⇐
  ⟨size, align⟩ ⇐ TypeOf code
  copyIn ← Bound ""‿"memcpy"‿"*"‿('*'∾unit)‿"u64"
  copyOut ← Bound "&"‿"memcpy"‿('&'∾unit)‿"*"‿"u64"
  each ← ≠zero
  Zeros ⇐ {(𝕩×each) ⥊ zero}
  count ⇐ (each=1) ⊑ ⟨≠÷each˙, ≠⟩
  Put ⇐ {CopyIn ⟨𝕨, 𝕩, size×Count 𝕩⟩}
  Take ⇐ {CopyOut ⟨Zeros 𝕨, 𝕩, size×𝕨⟩}
  room ← RoomOf size‿align
  Held ⇐ {
    p ← Room 𝕨+Count 𝕩
    CopyIn ⟨p, 𝕩, size×Count 𝕩⟩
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
    codec ← CodecOf code
    ⟨{lettered ? codec.bytes ; codec.flat}∘⥊, codec.unflat⟩
  }
  Carrier ⟨code, unit, zero, to, from, Reshaped⟜From⟩
}

# The carrier for values of `code` in an array of the look `kind` (see looks.bqn). One that is
# `trusted` leaves to •FFI what that can check by itself.
CarrierOf ← {𝕊 code‿kind‿trusted:
  type ← TypeOf code
  {
    kind≡"columns" ? (•Import "../records/columns.bqn").CarrierOf code ;
    IsNumeric code ? Numbers 𝕩 ;
    (•Import "cells.bqn").CellCarrier 𝕩
  } ⟨code, kind, trusted∧type.direct⟩
} _memo

# The list 𝕩 of values of the type 𝕨, unless it is one struct that should have been in a list. A pointer
# to a struct of one pointer, put in a list by mistake, would pass for such a struct.
CheckListed ← {
  𝕨.kind≡"record" ? 1==𝕩 ? 𝕨 IsOneStruct 𝕩 ? "a list of structs, with even a single one inside ⟨⟩" Expected 𝕩 ;
  𝕩
}
IsOneStruct ← {𝕨 𝕊 ⟨only⟩: IsPointer only ? 0≡only.Sub⎊@ only.Cast 𝕨.Spell 0‿0‿0 ; ∨´1=•Type¨𝕩}
