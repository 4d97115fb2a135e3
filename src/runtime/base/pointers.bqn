# Pointer objects, their addresses, and the text that they point to.

⟨null, Pointer, Address, At, AtHalves, IsPointer, AsHandle, IsNull, NonNull, Offset⟩⇐
⟨HalvesOf, Chars, IsUtf8, Decode, Str, StrOfHalves⟩⇐
⟨Expected⟩ ← •Import "errors.bqn"
⟨word, ToHalves⟩ ← •Import "../values/integers.bqn"
⟨Bound⟩ ← •Import "system.bqn"

# Moving no bytes gives the first argument back, which turns an address into a pointer or back.
asPointer ← Bound "*"‿"memmove"‿"*:i32"‿"*:i32"‿"u64"
asHalves ← Bound "*:i32"‿"memmove"‿"*"‿"*"‿"u64"
magnitude ← Bound "u64:i32"‿"llabs"‿">*"

# The untyped pointer to the address 𝕩, a number or its two parts; and those parts for a pointer.
Pointer ← {
  halves ← ToHalves 𝕩
  AsPointer halves‿halves‿0
}
Address ← {⌽word|HalvesOf 𝕩}
HalvesOf ← {AsHalves 𝕩‿𝕩‿0}
null ← Pointer 0
# An address as one number, from a pointer or from its halves.
origin ← null.Cast "u8"
At ← {(𝕩.Cast "u8").Sub origin}
AtHalves ← {𝕊 low‿high: low + word×high+low<0}

IsPointer ← {6=•Type 𝕩 ? 𝕩 •ns.Has "cast" ? 𝕩 •ns.Has "read" ; 0}
# 𝕩 as a pointer object, where @ and 0 stand for NULL.
AsHandle ← {6=•Type 𝕩 ? 𝕩 ; (𝕩≡@)∨𝕩≡0 ? null ; "a pointer" Expected 𝕩}
IsNull ← {6=•Type 𝕩 ? 0‿0≡Magnitude 𝕩 ; 𝕊 AsHandle 𝕩}
NonNull ← {IsNull 𝕩 ? !"the pointer is null" ; 𝕩}
# The pointer 𝕨 moved by 𝕩 bytes.
Offset ← {(𝕨.Cast "u8").Add 𝕩}

# Text can be read by the halves of its address, so that a result needs no pointer object.
strlen ← Bound "u64"‿"strlen"‿">*:i32"
copyChars ← Bound "&"‿"memcpy"‿"&u8:c8"‿"*:i32"‿"u64"

# 𝕨 bytes at 𝕩, a pointer or its halves, as characters.
Chars ← {CopyChars ⟨𝕨⥊@, 𝕩, 𝕨⟩}
pastAscii ← @+128
# How many bytes a sequence has that starts with each byte. One that starts none has 0.
lengths ← 128‿66‿30‿16‿5‿11 / 1‿0‿2‿3‿4‿0
# The text whose UTF-8 is the bytes 𝕩. If they are no UTF-8 they stay as they are, one character each.
Decode ← {
  ∧´𝕩<pastAscii ? 𝕩 ;
  counts ← (𝕩-@)⊏lengths
  (counts>0) ≡ ∊/counts ? text ← •FromUTF8 𝕩 ⋄ 𝕩≡•ToUTF8 text ? text ;
  𝕩
}
# Whether the text 𝕩 is the UTF-8 of another.
IsUtf8 ← {∧´𝕩<@+256 ? 𝕩≢Decode 𝕩 ; 0}
# The C string at 𝕩, or @ for NULL.
StrOfHalves ← {𝕊 0‿0: @ ; Decode (Strlen 𝕩) Chars 𝕩}
Str ← {IsNull 𝕩 ? @ ; Decode (Strlen 𝕩) Chars 𝕩}
