# The forms (see forms.bqn) of lists and parcels, which stand for memory that C reads or writes.
#
# Where it can, a carrier's units go straight to •FFI: as `*T`, which may pass the array as it is
# stored, or as `&T`, which passes a copy and gives it back. So `*T` is used only for an array that
# was made for the call, or where the parameter is const.
#
# Each look has a "passage", a namespace of:
#   carrier, type, align
#   units    the source of the units to send
#   answer   what comes back, as the source to put before the units after the call; or ""
#   shared   1 if the units may be the user's own array
#   k, S, B  values that the sources use

⟨FormOf, RefPointer⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf, Unit⟩ ← •Import "../values/types.bqn"
⟨CarrierOf, CheckListed, CountOf, Zeros⟩ ← •Import "carriers.bqn"

Direct ← {param 𝕊 ⟨carrier, units, answer, shared, k, s, b⟩:
  k‿s‿b ⇐
  copied ← (0<≠answer) ∨ shared∧param.writable
  types ⇐ ⟨(copied⊑"*&") ∾ carrier.type⟩
  send ⇐ units
  back ⇐ ∾⟜"t#"⍟(0<≠) answer
  temporary ⇐ carrier.temporary
}
# Through memory of our own, which can be aligned, can outlive the call, and can be checked.
Indirect ← {· 𝕊 ⟨carrier, type, align, units, answer, k, s, b⟩:
  k‿s‿b ⇐
  ⟨Room⟩ ← •Import "memory.bqn"
  ⟨Put, Take⟩ ← •Import "transfer.bqn"
  types ⇐ ⟨"*"⟩
  send ⇐ "⊑t#←M# " ∾ units
  back ⇐ ∾⟜"@ M# t#"⍟(0<≠) answer
  temporary ⇐ 1
  # Moves units to memory, giving ⟨pointer, count⟩; and with a 𝕨, back.
  M ⇐ {
    𝕊 sent:
      count ← carrier CountOf sent
      p ← type.size‿align Room count
      carrier‿type Put p‿sent
      p‿count ;
    carrier‿type Take 𝕩
  }
}

# Whole numbers of the type 𝕨 as characters, and characters of one byte as such numbers.
AsChars ← {@ + (2⋆8×𝕨.size)|𝕩}
AsText ← {𝕨.size=2 ? @ + (•Import "../values/utf16.bqn").FromUnits 65536|𝕩 ; 𝕨 AsChars 𝕩}
AsNumbers ← {(𝕩-@) - 256×('i'=⊑𝕨.name)∧𝕩≥@+128}

# A Ref parameter would give a namespace back unchanged, so it takes none.
RefPointer ← {IsPointer 𝕩 ? 𝕩.Cast "" ; "a list, a pointer or ffi.InOut" Expected 𝕩}

# C gets a zero element after a list. A Ref parameter gives a list back, as text if it was text.
List ← {param 𝕊 kind‿strict:
  code ← Unit param.element
  ⟨align⟩ ⇐ type ⇐ TypeOf code
  ⟨k⇐zero, To, From, verbatim⟩ ← carrier ⇐ CarrierOf code‿kind‿strict‿param.ref
  k ⇐
  shared ⇐ 0
  encoded ← (param.code≡"str") ∧ (kind≡"text") ∧ ¬compat
  lettered ← (kind≡"text") ∧ (type.kind≡"scalar") ∧ k≢@
  s ⇐ {encoded ? To •ToUTF8⎊⊢∘⥊ ; To type⊸CheckListed}
  b ⇐ {lettered ? type⊸AsText ; From}
  units ⇐ (verbatim∧¬encoded) ⊑ "(S# a#)∾k#"‿"(⥊a#)∾k#"
  answer ⇐ param.ref / ∾⟨(lettered∨¬verbatim)/"B# ", •Repr -≠k, "↓"⟩
}

# ⟨code, alignment⟩ of a parcel's elements, from its parameter and the type that it names, if any.
ElementOf ← {
  param 𝕊 ·‿@: 0<(TypeOf param.element).size ? ¬param.guessed ? ⟨param.element, (TypeOf param.element).align⟩ ;
  · 𝕊 mode‿@: ! "the type of the elements is not known here. Give it on the left, as in ""double"" ffi."∾mode∾" …" ;
  · 𝕊 ·‿name: 0‿2 ⊏ (•Import "../values/names.bqn").Sized name
}
Parcel ← {param 𝕊 ⟨mode‿name‿kind, strict⟩:
  "only a macro that forwards to a function can give arrays back" ! (¬param.inner) ∨ mode≡"In"
  element‿align ← param ElementOf mode‿name
  align ⇐
  type ⇐ TypeOf Unit element
  out ← mode≡"Out"
  look ← out ⊑ ⟨kind, (element≡"char") ⊑ "items"‿"text"⟩
  ⟨zero, To, From, Like, verbatim⟩ ← carrier ⇐ CarrierOf ⟨Unit element, look, strict∧¬out, mode≢"In"⟩
  shared ⇐ 1
  k ⇐ carrier Zeros 1
  respell ← {(element≡"char")=zero≡@ ? ⊢ ; zero≡@ ? type⊸AsNumbers ; type⊸AsChars}
  s‿b ⇐ out ⊑ ⟨⟨To, Respell Like⟩, ⟨carrier Zeros ×´, From⟩⟩
  units‿answer ⇐ {
    kind≡"one" ? ⟨"k#", "⊑"∾(¬verbatim)/"B# "⟩ ;
    out ? "S# 1⊑p#"‿"(1⊑p#)⥊B# " ;
    ⟨"S# 1⊑p#", (mode≡"InOut")/"(1⊑p#)B# "⟩
  }
}

FormOf ← {
  𝕊 param‿look‿·: 1=≡look ? 0=(TypeOf Unit param.element).size ?
    types ⇐ ⟨"*"⟩
    send ⇐ "S# a#"
    S ⇐ "a pointer"⊸Expected ;
  𝕊 param‿look‿strict:
    passage ← param (1<≡look)◶List‿Parcel look‿strict
    ours ← (Checking @) ∨ param.lent ∨ param.overAligned ∨ passage.align>8
    param ours◶Direct‿Indirect passage
}
