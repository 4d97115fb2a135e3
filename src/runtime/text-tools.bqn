# The `ffi` functions that read text and bytes.

⟨Str, Strs, Bytes, Chars⟩⇐
⟨IsText⟩ ← •Import "text.bqn"
⟨AsHandle, Decode, IsNull, NonNull⟩ ← pointers ← •Import "pointers.bqn"
⟨AsCount⟩ ← •Import "looks.bqn"

# The pointer 𝕩, from which 𝕨 things are to be read.
Source ← {NonNull⍟(𝕨≢0) AsHandle 𝕩}
Chars ← {(AsCount 𝕨) pointers.Chars pointers.HalvesOf 𝕨 Source 𝕩}
Bytes ← {IsText 𝕩 ? @-˜𝕨↑•ToUTF8 𝕩 ; @-˜𝕨 Chars 𝕩}

Str ← {
  IsText 𝕩 ? 𝕩 ;
  1==𝕩 ? Decode @ + 𝕨 (∧`0⊸≠)⊸/⊘(AsCount⊸↑) ((•Import "values.bqn").CodecOf "u8").Ins 𝕩 ;
  𝕊 p: pointers.Str p ;
  IsNull 𝕩 ? @ ;
  Decode 𝕨 Chars 𝕩
}
Strs ← {
  𝕊 p:
    ⟨Read⟩ ← (NonNull p).Cast "*"
    (1⊸+ •_while_ (¬IsNull∘Read) 0) Strs p ;
  count 𝕊 p: pointers.Str∘((count Source p).Cast "*").Read¨ ↕AsCount count
}
