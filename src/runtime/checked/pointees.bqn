# Checked mode: what a pointer points to, and whether that suits a parameter.
#
# A pointee is a type's code, or `@name` for a struct that has no definition, as a handle's has not.
# "void" suits everything.

⟨Note, Declared, Mismatch⟩⇐
⟨Split, _memo⟩ ← •Import "../base/text.bqn"
⟨cLibrary⟩ ← •Import "../base/system.bqn"
⟨IsNull⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨Notes⟩ ← •Import "notes.bqn"

pointees ← Notes @
# Notes that the pointer 𝕩 has the pointee 𝕨.
Note ← pointees.Set

# The pointee of `code`, a pointer's, at the index 𝕩 of a signature, where the result is ¯1.
Declared ← {signature‿code 𝕊 index:
  names ← ∾ ⟨⟨⟩⟩ ∾ ','⊸Split¨ signature.Marked '%'
  {
    0<≠code ? code ;
    (index+1)<≠names ? 0<≠(index+1)⊑names ? '@' ∾ (index+1)⊑names ;
    "void"
  }
}

# A pointer that the program has derived by itself is asked for its type, by whether •FFI takes it.
# Bytes are left out, since a pointer is often cast to them only to be moved.
numbers ← "i16"‿"u16"‿"i32"‿"u32"‿"i64"‿"u64"‿"f32"‿"f64"
takers ← {1˙∘(cLibrary •FFI ⟨"", "abs", ">*"∾𝕩⟩)⎊0}¨ numbers
Asked ← {𝕊 p:
  taken ← {𝕏 p}¨ takers
  pointee ← ⊑ ((taken∧1=+´taken) / numbers) ∾ <"void"
  pointee Note p
  pointee
}
PointeeOf ← {@≢pointees.Get 𝕩 ? pointees.Get 𝕩 ; Asked 𝕩}

IsHandle ← {'@'=⊑𝕩}
IsRecord ← {⊑(⊑𝕩)∊"@{"}
IsByte ← {⊑(<𝕩)∊"char"‿"bool"‿"i8"‿"u8"}
NameOf ← {IsHandle 𝕩 ? 1↓𝕩 ; 1↓¯1↓𝕩}
IsAnything ← {0=≠𝕩 ? 1 ; IsHandle 𝕩 ? 0 ; 0=(TypeOf 𝕩).size}

# What is compared of the pointee 𝕩. The sign of a number does not count, nor what a pointer points to.
Essence ← {
  IsRecord 𝕩 ? '@'∾NameOf 𝕩 ;
  IsByte 𝕩 ? "i8" ;
  "pointer"≡(TypeOf 𝕩).kind ? "*" ;
  'u'=⊑𝕩 ? 'i'∾1↓𝕩 ;
  𝕩
}
# The essences of all that lies at the very start of the pointee 𝕩: itself, its first member, and so on.
Heads ← {
  IsHandle 𝕩 ? ⟨𝕩⟩ ;
  type ← TypeOf 𝕩
  inner ← {
    type.kind≡"array" ? ⟨type.element⟩ ;
    type.kind≡"record" ? ¯1⊑¨ {"0"≡1⊑𝕩}¨⊸/ type.fields ;
    ⟨⟩
  }
  ⟨Essence 𝕩⟩ ∾´ Heads¨ inner
} _memo

StartsWith ← {⊑⟨Essence 𝕩⟩ ∊ Heads 𝕨}
IsBytes ← {type ← TypeOf 𝕩 ⋄ type.kind≡"array" ? IsByte type.element ; 0}
# A record of one member and then an array of bytes, like `sockaddr`, stands for any that starts alike.
Header ← {
  '{'=⊑𝕩 ? codes ← ¯1⊑¨(TypeOf 𝕩).fields ⋄ 1<≠codes ? IsBytes ¯1⊑codes ? ∧´IsByte¨ 1↓¯1↓codes ? ⊑codes ;
  𝕩
}

# As in C, anything may be seen as bytes, and a record and its first member have one address. Bytes
# may also be the room for a record.
Suits ← {𝕊 given‿wanted:
  {
    IsAnything given ? 1 ;
    IsByte given ? IsRecord wanted ? 1 ;
    (given StartsWith Header wanted) ∨ wanted StartsWith given
  }
} _memo

Spelt ← {
  IsRecord 𝕩 ? ' '¨⌾(('.'=NameOf 𝕩)⊸/) NameOf 𝕩 ;
  𝕊 "f32": "float" ;
  𝕊 "f64": "double" ;
  𝕊 "i32": "int" ;
  "*"≡Essence 𝕩 ? "pointers" ;
  ⊑(⊑𝕩)∊"iu" ? ∾⟨('u'=⊑𝕩)/"u", "int", 1↓𝕩, "_t"⟩ ;
  𝕩
}
# What is wrong with the pointer 𝕩 where the pointee 𝕨 is wanted, or "".
Mismatch ← {
  (IsAnything∨IsByte) 𝕨 ? "" ;
  IsNull 𝕩 ? "" ;
  Suits ⟨PointeeOf 𝕩, 𝕨⟩ ? "" ;
  ∾⟨"expected a pointer to ", Spelt 𝕨, ", got one to ", Spelt PointeeOf 𝕩, ". If that is meant, use ffi.Cast"⟩
}
