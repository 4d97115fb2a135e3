# Pointer objects, their addresses, and the text that they point to.

⟨null, Pointer, Address, IsPointer, AsHandle, IsNull, NonNull, Offset⟩⇐
⟨HalvesOf, Chars, Decode, Str, StrOfHalves⟩⇐
⟨Expected⟩ ← •Import "errors.bqn"
⟨word, ToHalves⟩ ← •Import "../values/integers.bqn"
⟨System⟩ ← •Import "system.bqn"

# Moving no bytes gives the first argument back, which turns an address into a pointer or back.
asPointer ← System "*"‿"memmove"‿"*:i32"‿"*:i32"‿"u64"
asHalves ← System "*:i32"‿"memmove"‿"*"‿"*"‿"u64"
magnitude ← System "u64:i32"‿"llabs"‿">*"

# The untyped pointer to the address 𝕩, a number or its two parts; and those parts for a pointer.
Pointer ← {
  halves ← ToHalves 𝕩
  AsPointer halves‿halves‿0
}
Address ← {⌽word|HalvesOf 𝕩}
HalvesOf ← {AsHalves 𝕩‿𝕩‿0}
null ← Pointer 0

IsPointer ← {6=•Type 𝕩 ? 𝕩 •ns.Has "cast" ? 𝕩 •ns.Has "read" ; 0}
# 𝕩 as a pointer object, where @ and 0 stand for NULL.
AsHandle ← {6=•Type 𝕩 ? 𝕩 ; (𝕩≡@)∨𝕩≡0 ? null ; "a pointer" Expected 𝕩}
IsNull ← {0‿0 ≡ Magnitude AsHandle 𝕩}
NonNull ← {IsNull 𝕩 ? !"the pointer is null" ; 𝕩}
# The pointer 𝕨 moved by 𝕩 bytes.
Offset ← {(𝕨.Cast "u8").Add 𝕩}

# Text is read by the halves of its address, so that a result needs no pointer object.
strlen ← System "u64"‿"strlen"‿">*:i32"
copyChars ← System "&"‿"memcpy"‿"&u8:c8"‿"*:i32"‿"u64"

# 𝕨 bytes at the halves 𝕩, as characters.
Chars ← {CopyChars ⟨𝕨⥊@, 𝕩, 𝕨⟩}
# The text whose UTF-8 is 𝕩. Bytes that are no UTF-8 stay as they are, one character each.
Decode ← {
  ∧´𝕩<@+128 ? 𝕩 ;
  text ← •FromUTF8⎊"" 𝕩
  𝕩 ≡ •ToUTF8⎊"" text ? text ;
  𝕩
}
# The C string at 𝕩, or @ for NULL.
StrOfHalves ← {𝕊 0‿0: @ ; Decode (Strlen 𝕩) Chars 𝕩}
Str ← {StrOfHalves HalvesOf AsHandle 𝕩}
