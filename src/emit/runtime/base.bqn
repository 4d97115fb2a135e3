# Text, errors, wide integers and raw memory: what every other part builds on.

lf ← @+10
Split ← {s←𝕨=𝕩 ⋄ ((1-˜(¬s)×1++`s)∾1++´s)⊔𝕩}
Cut ← {i←⊑𝕩⊐𝕨 ⋄ ⟨i↑𝕩, (i+1)↓𝕩⟩}
Join ← {(≠𝕨)↓∾𝕨⊸∾¨𝕩}
IsText ← {1==𝕩 ? ∧´2=•Type¨𝕩 ; 0}
_memo ← {f←𝕗 ⋄ m←⟨⟩•HashMap⟨⟩ ⋄ {m.Has𝕩 ? m.Get𝕩 ; v←F𝕩 ⋄ 𝕩 m.Set v ⋄ v}}

Describe ← {
  6=•Type𝕩 ? (𝕩•ns.Has"cast")⊑"a namespace"‿"a pointer" ;
  2<•Type𝕩 ? "a function" ;
  0==𝕩 ? •Repr⎊"an enclosed value" 𝕩 ;
  IsText𝕩 ? 0<≠𝕩 ? •Repr 40(⌊⟜≠↑⊢)𝕩 ;
  "a list of "∾•Repr≠𝕩
}
Expected ← {!∾⟨"expected ",𝕨,", got ",Describe𝕩⟩}
# Runs 𝔽, and puts what 𝔾 gives before the message of any error.
_within_ ← {F _𝕣_ G: F⎊{e←•CurrentError@ ⋄ !(G𝕩)∾": "∾•Fmt⍟(¬IsText)e}}

# An integer too wide for a number is a list of unsigned 32-bit parts, the highest first.
word ← 2⋆32
Whole ← {
  1=•Type𝕩 ? (𝕩=⌊𝕩)∧(𝕩≥⊑𝕨)∧𝕩<1⊑𝕨 ? 𝕩 ;
  (∾⟨"an integer from ",•Repr⊑𝕨," to ",•Repr 1-˜1⊑𝕨⟩) Expected 𝕩
}
ToParts ← {
  0==𝕩 ? word|⌊((¯0.5‿1×word⋆𝕨) Whole 𝕩)÷word⋆⌽↕𝕨 ;
  (⋈𝕨)≡≢𝕩 ? 0‿word⊸Whole¨𝕩 ;
  (∾⟨"an integer, or its ",•Repr𝕨," parts of 32 bits"⟩) Expected 𝕩
}
AsSigned ← {𝕩-word×𝕩≥word÷2}
FromParts ← {v←+⟜(word⊸×)´⌽𝕩-word×(≠𝕩)↑𝕨∧(⊑𝕩)≥word÷2 ⋄ (2⋆53)>|v ? v ; 𝕩}
ToBits ← {⥊2|⌊𝕩÷⌜2⋆↕𝕨}
FromBits ← {+˝(2⋆↕𝕨)×⍉∘‿𝕨⥊𝕩}

os ← •platform.os
windows ← os≡"windows"
systemFolder ← "C:/Windows/System32/"
System ← {s←𝕩 ⋄ l←𝕨⊣windows⊑⟨@,systemFolder∾"ucrtbase.dll"⟩ ⋄ G←{g↩l•FFI s ⋄ G𝕩} ⋄ {G𝕩}}
calloc ← System "*"‿"calloc"‿"u64"‿"u64"
free ← System ""‿"free"‿">*"
strlen ← System "u64"‿"strlen"‿">*"
memalign ← System "i32"‿"posix_memalign"‿"&{*}"‿"u64"‿"u64"
memset ← System "*"‿"memset"‿"*"‿"i32"‿"u64"
# Moving no bytes gives the first argument back, which turns an address into a pointer or back.
asPointer ← System "*"‿"memmove"‿"*:i32"‿"*:i32"‿"u64"
asAddress ← System "*:i32"‿"memmove"‿"*"‿"*"‿"u64"
Pointer ← {a←⌽AsSigned 2 ToParts 𝕩 ⋄ AsPointer a‿a‿0}
Address ← {⌽word|AsAddress 𝕩‿𝕩‿0}
null ← Pointer 0
AsHandle ← {6=•Type𝕩 ? 𝕩 ; (𝕩≡@)∨𝕩≡0 ? null ; "a pointer" Expected 𝕩}
IsNull ← {0‿0≡Address AsHandle 𝕩}
NonNull ← {IsNull𝕩 ? !"the pointer is null" ; 𝕩}
Offset ← {(𝕨.Cast"u8").Add𝕩}

Allocate ← {𝕊 size‿align:
  p ← {align≤16 ? Calloc 1∾1⌈size ; e‿⟨⟨q⟩⟩←Memalign⟨⋈⋈null,align,size⟩ ⋄ e=0 ? Memset q‿0‿size ; null}
  {𝕊: !∾⟨"cannot allocate ",•Repr size," bytes"⟩}⍟IsNull p
}
# Memory that lasts for one call, as ⟨pointer, size⟩. A call notes how much there is, and frees the rest as it ends.
temps ← ⟨⟩
Temporary ← {p←Allocate𝕩 ⋄ temps∾↩<p⋈⊑𝕩 ⋄ p}
Unwind ← {𝕩<≠temps ? Free∘⊑¨𝕩↓temps ⋄ temps↩𝕩↑temps ; @}
_briefly ← {m←≠temps ⋄ r←𝕨𝔽⎊{𝕊: e←•CurrentError@ ⋄ Unwind m ⋄ !e}𝕩 ⋄ Unwind m ⋄ r}
_forGood ← {m←≠temps ⋄ r←𝔽𝕩 ⋄ temps↩m↑temps ⋄ r}

# Takes out of the temporaries after the first 𝕨 those that the pointers 𝕩 point into.
Spare ← {mark 𝕊 pointers:
  Place ← {+´word‿1×Address𝕩} ⋄ at ← Place¨pointers
  used ← {𝕊 p‿size: ∨´(0⊸≤∧<⟜size)at-Place p}¨mark↓temps
  spared ← used/mark↓temps ⋄ temps ↩ ((mark⥊1)∾¬used)/temps
  ⊑¨spared
}

CopyIn ← {System ""‿"memcpy"‿"*"‿('*'∾𝕩)‿"u64"}_memo
CopyOut ← {System "&"‿"memcpy"‿('&'∾𝕩)‿"*"‿"u64"}_memo
Chars ← {(CopyOut"u8:c8"){𝕎𝕩}⟨𝕨⥊@,𝕩,𝕨⟩}
# Bytes that are no UTF-8 stay as they are, one character each.
Decode ← {∧´𝕩<@+128 ? 𝕩 ; t←•FromUTF8⎊""𝕩 ⋄ 𝕩≡•ToUTF8⎊""t ? t ; 𝕩}
Str ← {IsNull𝕩 ? @ ; Decode (Strlen𝕩) Chars 𝕩}
