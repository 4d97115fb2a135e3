# The forms (see forms.bqn) of lists and parcels, which stand for memory that C reads or writes.
#
# A carrier turns the array into units. Where they can, those go straight to •FFI: as `*T`, which may
# pass the array where it lies, or as `&T`, which passes a copy and gives it back. Otherwise they go
# to memory of our own, which can be aligned, can outlive the call, and can be checked.

⟨FormOf, Pointing⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨IsText⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨PointersOf, Reach, TypeOf, Unit⟩ ← •Import "../values/types.bqn"
⟨IsParcel⟩ ← •Import "../calls/looks.bqn"
⟨Form⟩ ← •Import "../calls/forms.bqn"
⟨CarrierOf, CheckListed⟩ ← •Import "carriers.bqn"
⟨RoomOf⟩ ← •Import "memory.bqn"

# ⟨mode, code, alignment⟩ of the elements, for the parameter 𝕨 and the look 𝕩.
ElementsOf ← {
  ¬IsParcel 𝕩 ? ⟨𝕨.ref⊑"list"‿"Ref", 𝕨.element, (TypeOf 𝕨.element).align⟩ ;
  𝕨.inner ∧ "In"≢⊑𝕩 ? !"only a macro that forwards to a function can give arrays back" ;
  0=•Type 1⊑𝕩 ? (1↑𝕩) ∾ 0‿2⊏(•Import "../values/names.bqn").Sized 1⊑𝕩 ;
  (¬𝕨.guessed) ∧ 0<(TypeOf 𝕨.element).size ? ⟨⊑𝕩, 𝕨.element, (TypeOf 𝕨.element).align⟩ ;
  ! "the type of the elements is not known here. Give it on the left, as in ""double"" ffi."∾(⊑𝕩)∾" …"
}
ComesBack ← {¬⊑(<𝕩)∊"list"‿"In"}
# The `Reach` of the pointers that come back in that argument, and whether there is anything in it to point into.
Pointing ← {
  mode‿code‿· ← 𝕨 ElementsOf 𝕩
  ⟨(ComesBack mode) × Reach code, ¬(mode≡"Out") ∧ "pointer"≡(TypeOf code).kind⟩
}

# Whole numbers of the type 𝕨 as characters, and characters of one byte as such numbers.
AsChars ← {@ + (2⋆8×𝕨.size)|𝕩}⎊(!∘"C left a number that is no character in the text. Give it as a list of numbers")
AsText ← {𝕨.size=2 ? @ + (•Import "../values/utf16.bqn").FromUnits 65536|𝕩 ; 𝕨 AsChars 𝕩}
AsNumbers ← {(𝕩-@) - 256×('i'=⊑𝕨.name)∧𝕩≥@+128}

# Each of these gives ⟨Send, Back⟩ in terms of the units of the carrier 𝕩.
# C gets a zero element after a list. A Ref parameter gives a list back, as text if it was text.
List ← {param‿look 𝕊 ⟨zero, To, From⟩:
  type ← TypeOf Unit param.element
  ⟨Encode⟩ ← TypeOf '*'⌾⊑⍟param.ref param.code
  send ← {
    param.ref ∧ look≡"members" ? "a list, a pointer or ffi.InOut"⊸Expected ;
    look≡"string" ? compat ⊑ ⟨∾⟜@ •ToUTF8, ∾⟜@⟩ ;
    (look≡"text") ∧ ¬⊑(⊑param.code)∊"*&" ? {(To Encode⍟IsText ⥊𝕩) ∾ zero} ;
    (look≢"members") ∧ type.kind≡"record" ? {(To type CheckListed 𝕩) ∾ zero} ;
    To∾zero˙
  }
  back ← {(look≡"text") ∧ (type.kind≡"scalar") ∧ zero≢⟨@⟩ ? type⊸AsText ; from}
  ⟨send, {Back (-≠zero)↓𝕩}⟩
}
# The elements of a parcel come back as characters just if they are `char`.
Parcel ← {⟨mode‿·‿kind, code⟩ 𝕊 ⟨zero, To, From, Like, Zeros⟩:
  type ← TypeOf Unit code
  {
    kind≡"one" ? ⟨zero˙, ⊑∘From∘⊢⟩ ;
    mode≡"Out" ? ⟨Zeros ×´, ⥊⟜From⟩ ;
    (code≡"char")=zero≡⟨@⟩ ? to‿like ;
    ⟨to, (zero≡⟨@⟩)◶⟨type⊸AsChars, type⊸AsNumbers⟩ Like⟩
  }
}

FormOf ← {lent 𝕊 param‿look‿trusted:
  mode‿code‿align ← param ElementsOf look
  ⟨flat, plain, size⟩ ← TypeOf Unit code
  returns ← ComesBack mode
  kind ← {mode≡"Out" ? (code≡"char")⊑"items"‿"text" ; IsParcel look ? 2⊑look ; look≡"string" ? "text" ; look}
  ⟨Count, Put, Take⟩ ← carrier ← CarrierOf ⟨Unit code, kind, trusted ∧ plain∨¬returns⟩
  Send‿Back ← {IsParcel look ? look‿code Parcel carrier ; param‿look List carrier}
  ofStructs ← ⊑(⊑carrier.unit)∊"{["
  special ← (Checking @) ∨ param.overAligned ∨ align>8
  Transfer ← {𝕊: •Import "transfer.bqn"}
  {
    # Reading many structs back only to drop them would be slow.
    ¬lent ∨ special ∨ ofStructs∧(look≢"members")∧param.writable>returns ?
      Form ⟨⟨((returns∨param.writable)⊑"*&")∾carrier.unit⟩, send, returns⊑@‿back, 0, ¬flat⟩ ;
    # A list's zero element should not cost it the alignment that vector code may count on.
    room ← RoomOf ⟨size, align⌈16×¬IsParcel look⟩
    Hold ← {
      p ← Room count ← Count 𝕩
      p Put 𝕩
      p‿count
    }
    hold ↩ {(mode≡"In") ∧ ¬special∨ofStructs∨param.writable∨param.lent ? carrier (Transfer @).Borrowing hold ; hold}
    report ← {lent ∧ 0<≠PointersOf code ? code⊸(Transfer @).Report ; ⊢}
    Fetch ← {given 𝕊 p‿count: Report 𝕩 ⋄ given Back count Take p}
    Form ⟨⟨"*"⟩, Hold Send, returns⊑@‿fetch, 1, 1⟩
  }
}
