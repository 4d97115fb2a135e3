# Reads C's names for types that have parentheses: "int (*)(int, int)", "void (*[4])(char *text)".
#
# While it is built, a type is ⟨code, whether it is const, whether what it points to is⟩.

⟨Declared⟩⇐
⟨Holds, Join, Split⟩ ← •Import "../base/text.bqn"
⟨IsFunction, TypeOf⟩ ← •Import "types.bqn"
⟨Named⟩ ← •Import "names.bqn"
⟨Parts, Refined⟩ ← •Import "../callbacks/function-types.bqn"

Words ← {(0<≠)¨⊸/ ' ' Split 𝕩}
Trimmed ← {" " Join Words 𝕩}
# The text before the first of the characters 𝕨 in 𝕩, and the rest.
Until ← {(+´∧`¬𝕩∊𝕨) (↑⋈↓) 𝕩}
# The text inside the bracket that 𝕩 starts with, and what follows it.
Bracket ← {
  end ← ⊑(+`(𝕩∊"([")-𝕩∊")]") ⊐ 0
  ("a bracket is not closed in "∾𝕩) ! end<≠𝕩
  ⟨1↓end↑𝕩, Trimmed (end+1)↓𝕩⟩
}
IsConst ← {⊑(<"const")∊Words 𝕩}

keywords ← "char"‿"short"‿"int"‿"long"‿"float"‿"double"‿"__int128"‿"_Complex"‿"complex"
tags ← "struct"‿"union"‿"enum"
# The type that the specifiers 𝕩 name. A parameter's name may follow them. `pointed` lets it be unknown.
Specified ← {pointed 𝕊 text:
  words ← (¬∊⟜"const"‿"volatile"‿"restrict"‿"register")⊸/ Words text
  Code ← {𝕊 ⟨"void"⟩: "void" ; 𝕊 ⟨"BQNV"⟩: "a" ; ⊑Named " " Join 𝕩}
  Unnamed ← {1<≠𝕩 ? ¬⊑(¯1↑𝕩)∊keywords ? ¬⊑(1↑¯2↑𝕩)∊tags ? Code ¯1↓𝕩 ; Code 𝕩}
  found ← {pointed ? Code⎊(Unnamed⎊"void") words ; Code⎊Unnamed words}
  ⟨found, IsConst text, found≡"str"⟩
}

# The word for a parameter or result of the type 𝕩, with the flags 𝕨 if it is a pointer.
Adjusted ← {flags 𝕊 code‿const‿readOnly:
  {
    IsFunction code ? '*'∾code ;
    0=≠code ? !"an incomplete type cannot be passed by value" ;
    '['=⊑code ? flags Adjusted ⟨'*'∾(TypeOf code).element, 0, const⟩ ;
    (TypeOf code).kind≢"pointer" ? code ;
    readOnly ? ("str"⍟(code≡"*char") code) ∾ (flags≠'+')/flags ;
    code ∾ flags
  }
}
# The type of a function that gives the type 𝕨, and has the parameter list 𝕩.
Returning ← {
  result ← {"["≡1↑⊑𝕩 ? ⊑𝕩 ; "" Adjusted 𝕩} 𝕨
  flags ← "+" ∾ ((TypeOf result).kind≡"pointer")/"^"
  texts ← (¬∊⟜""‿"void")⊸/ Trimmed¨ Parts 𝕩
  params ← texts Refined {𝕊 "...": 𝕩 ; flags Adjusted TypeNamed 𝕩}¨ texts
  ⟨"fn(" ∾ ("," Join ⟨result⟩∾params) ∾ ")", 0, 0⟩
}

# A length that is not written as a number counts as 0. In a parameter it makes no difference.
Length ← {(0<≠𝕩) ∧ ∧´𝕩∊'0'+↕10 ? 𝕩 ; "0"}
# The type 𝕨 as the declarator 𝕩 changes it. What stands inside parentheses applies last.
Derived ← {
  𝕨 𝕊 "": 𝕨 ;
  # In memory, a BQN value is only its bits.
  "a"‿const‿readOnly 𝕊 text: ⊑(⊑text)∊"*[" ? "u64"‿const‿readOnly 𝕊 text ;
  code‿const‿· 𝕊 text: '*'=⊑text ?
    qualifiers‿rest ← "*([" Until 1↓text
    ⟨'*'∾code, IsConst qualifiers, const⟩ 𝕊 rest ;
  ¬⊑(⊑𝕩)∊"([" ? !"cannot read the type at "∾𝕩 ;
  inside‿rest ← Bracket 𝕩
  outer ← 𝕨 𝕊 rest
  {
    '['=⊑𝕩 ? (∾"["‿(Length Trimmed inside)‿"]")⊸∾⌾⊑ outer ;
    "*"≡1↑Trimmed inside ? outer Derived Trimmed inside ;
    outer Returning inside
  } 𝕩
}
TypeNamed ← {
  specifiers‿declarator ← "*([" Until 𝕩
  (("*"≡1↑declarator) Specified specifiers) Derived declarator
}

# ⟨text, marks⟩: 𝕩 without its calling convention, and the mark that stands for that.
Convention ← {𝕊 text:
  native ← (•Import "../base/system.bqn").windows ⊑ "sysv_abi"‿"ms_abi"
  {
    text Holds "__attribute__" ?
      before‿after ← (⊑/"__attribute__"⍷text) (↑⋈↓) text
      inside‿rest ← Bracket 1⊑"(" Until after
      names ← (native⊸≢∧inside⊸Holds)¨⊸/ "ms_abi"‿"sysv_abi"
      ⟨before∾" "∾rest, ∾",@"⊸∾¨names⟩ ;
    text‿""
  }
}

# ⟨code, size, align⟩ for the name 𝕩, as `Named` gives them.
Declared ← {
  text‿marks ← Convention 𝕩+(' '-𝕩)×𝕩<' '
  code ← {0<≠marks ? (¯1↓𝕩)∾marks∾")" ; 𝕩} ⊑TypeNamed text
  ⟨size, align⟩ ← TypeOf code
  ⟨code, size, align×size>0⟩
}
