# Makes BQN functions from signatures (see src/bind/signature.ts), each at its first call.
#
# A function starts out "quick": its arguments go to •FFI as they are, strings apart. •FFI refuses
# what it cannot take before it calls anything, and then the "careful" form takes over, which
# converts every argument and says which one is at fault.

Parse ← {
  words ← ' 'Split𝕩 ⋄ result‿name ⇐ 2↑words ⋄ rest ← 2↓words
  Marked ⇐ {1↓¨(𝕩=⊑¨rest)/rest}
  params ← ':'⊸Cut¨(¬(⊑¨rest)∊"=+&?.")/rest
  names ⇐ ⊑¨params ⋄ codes ⇐ 1⊑¨params
  Fail ⇐ {
    shown ← (names{𝕩∾(0<≠𝕨)/' '∾𝕨}¨codes)∾"..."¨Marked'.'
    !∾⟨name,": ",𝕩,lf,"  ",result," ",name,"(",", "Join shown,")"⟩
  }
}
# ⟨path, symbol, arguments that go first⟩ for a signature.
Locate ← {symbol←⊑(𝕩.Marked'=')∾<𝕩.name ⋄ ⟨⊑(Wanted@) Find symbol, symbol, ⟨⟩⟩}
Guard ← ⊢
Trace ← {tracing ? name←𝕨 ⋄ f←𝕩 ⋄ {•Out name ⋄ •term.Flush@ ⋄ 𝕨F𝕩} ; 𝕩}

Arguments ← {
  𝕨=1 ? ⟨𝕩⟩ ;
  (𝕨=0)∧𝕩≡@ ? ⟨⟩ ;
  (⋈𝕨)≡≢𝕩 ? 𝕩 ;
  (∾⟨"a list of ",•Repr𝕨," arguments"⟩) Expected 𝕩
}
# The current error, for 𝕩 given to a function of 𝕨 parameters, with the usual slips pointed out.
Advised ← {
  (𝕨>1)∧IsText𝕩 ? ∾⟨"expected a list of ",•Repr𝕨," arguments, got ",Describe𝕩⟩ ;
  (𝕨=1)∧⟨1⟩≡≢𝕩 ? ⊑(•Type⊑𝕩)∊0‿6 ? (•CurrentError@)∾". A single argument is not put in a list" ;
  •CurrentError@
}
chunkTypes ← "u64:i32"‿"f64:i32"‿"f32"
# How one parameter or result crosses: its •FFI types, and the conversions to and from a list of them.
Passer ← {
  '&'=⊑𝕩 ? element←1↓𝕩 ⋄ {types⇐⟨"*"⟩ ⋄ In⇐⋈∘(Codec'*'∾element).In} ;
  '>'=⊑𝕩 ? code←1↓𝕩 ⋄ {types⇐⟨"*"⟩ ⋄ In⇐{⋈code Store⋈𝕩} ⋄ result⇐"" ⋄ Out⇐code⊸Peek} ;
  ∨´𝕩='~' ? code‿letters←'~'Cut𝕩 ⋄ {
    # The record's bytes are read again as the chunks that land in the right registers.
    parts ← ("IDF"⊐','⊸≠⊸/letters)⊏chunkTypes ⋄ apart ← ∨´letters=','
    result ⇐ "{"∾(","Join parts)∾"}" ⋄ types ⇐ apart⊑⟨⋈result,parts⟩
    In ⇐ {p←Temporary 64‿16 ⋄ code‿p Poke𝕩 ⋄ ⋈⍟(¬apart)(p.Cast result).Read 0}
    Out ⇐ {p←Temporary 64‿16 ⋄ (p.Cast result).Write𝕩 ⋄ code Peek p}
  } ;
  c←Codec𝕩 ⋄ code←𝕩 ⋄ {
    types⇐⟨1 c.Type 0⟩ ⋄ In⇐⋈∘c.In ⋄ result⇐Deepest 1‿code ⋄ out⇐(code≡"str")⊑⟨c.Out,Str⟩
  }
}_memo
# What a Ref parameter holds after the call, in the form in which it was given.
Updated ← {element‿list 𝕊 p:
  0≠•Type list ? list ;
element‿list 𝕊 p:
  scalar ← "scalar"≡(Codec Unit element).kind
  {@+(2⋆8×(Codec Unit element).size)|𝕩}⍟(scalar∧(0<≠list)∧IsText list) ⟨Unit element,≠⥊⍟scalar list⟩ Load p
}

Careful ← {𝕊 s‿codes‿⟨path,symbol,first⟩:
  passers ← Passer¨codes ⋄ back ← Passer s.result ⋄ refs ← '&'=⊑¨codes ⋄ indirect ← '>'=⊑s.result
  c ← path •FFI ⟨back.result,symbol⟩∾("*"¨first)∾(∾{𝕩.types}¨passers)∾indirect/⟨"*"⟩
  Blame ← {name←𝕩⊑s.names∾""¨codes ⋄ ∾⟨"argument ",•Repr𝕩+1,(0<≠name)/" ("∾name∾")"⟩}
  ins ← passers{i←𝕩 ⋄ 𝕨.In _within_ {𝕊: Blame i}}¨↕≠codes
  # A pointer that comes back may lie in the copy of an argument, which then lives until the next such.
  elements ← 1↓¨refs/codes ⋄ lists ← ("&str"⊸≡∨"&*"≡2⊸↑)¨refs/codes
  kept ← ⟨⟩ ⋄ pointing ← ('*'=⊑s.result)∨∨´lists
  Keep ← {0<≠spared←𝕨 Spare (6=•Type¨)⊸/𝕩 ? Free¨kept ⋄ kept↩spared ; @}
  {𝕊 args:
    mark ← ≠temps ⋄ sent ← ins{𝕎𝕩}¨args
    r ← back.Out {indirect ? p←(1↓s.result) Room 1 ⋄ C first∾(∾sent)∾p ⋄ p ; C first∾∾sent}
    after ← {∨´refs ? (elements⋈¨refs/args) Updated¨ ⊑¨refs/sent ; ⟨⟩}
    {𝕊: mark Keep ∾⟨⟨r⟩⟩∾⥊¨lists/after}⍟(pointing∧mark<≠temps)@
    {∨´refs ? ((s.result≢"void")/⟨r⟩)∾after ; r}
  }_briefly
}

Quick ← {𝕊 s‿⟨path,symbol,·⟩:
  texts ← "str"⊸≡¨s.codes ⋄ back ← Passer s.result ⋄ out ← back.out
  types ← {𝕩≡"str" ? "*u8:c8" ; 0 (Codec𝕩).Type 0}¨s.codes
  c ← path •FFI ⟨back.result,symbol⟩∾'>'⊸∾¨⍟(1=≠)types
  in ← {1=≠texts ? terminate ; ∧´texts ? ⊑⟨Terminate¨⟩ ; ⊑⟨(texts⊏⊢‿Terminate)⊸({𝕎𝕩}¨)⟩}
  plain ← (s.result≢"str")∧(Codec s.result).plain
  # A result may lie inside a string argument, which must live until it is read.
  kept ← @ ⋄ Keeping ← {r←C𝕩 ⋄ kept↩𝕩 ⋄ r}
  (plain+2×∨´texts)⊑⟨Out∘C, c, (⊢⊢Out∘C)∘In, (('*'=⊑s.result)⊑c‿keeping){𝔽∘In}⟩
}

# Gives `Set` the function for a signature, and a careful one whenever the quick one will not do.
_bind ← {Set _𝕣 text:
  s ← Parse text ⋄ _told ← {𝔽⎊(s.Fail∘•CurrentError∘@)}
  place ← Locate _told s
  Use ← {Set s.name Trace Guard𝕩}
  Slow ← {𝕊: f←Careful s‿s.codes‿place ⋄ (F (≠s.codes)⊸Arguments)⎊(s.Fail (≠s.codes)⊸Advised)}_memo
  # Held here, so that the string which it keeps outlasts the change to the careful form.
  q ← @
  {
    (0<≠2⊑place)∨∨´(∾s.codes∾<s.result)∊"&>~" ? Use Slow@ ;
    q ↩ Quick _told s‿place
    # A refusal is costly and tends to recur, so the careful form takes the next calls too.
    Netted ← Q⎊{f←Slow@ ⋄ r←F𝕩 ⋄ left←100 ⋄ Use⊑⟨{Use⍟(0=left-↩1) netted ⋄ F𝕩}⟩ ⋄ r}
    # Catching errors is a tenth of the cost of a small maths function, and any number suits a float.
    # So one that takes only floats does without, once a hot loop has shown that it is called rightly.
    calls ← 0 ⋄ Counted ← {r←Netted𝕩 ⋄ Use⍟(1e4=calls+↩1) q ⋄ r}
    Use ((0<≠s.codes)∧∧´s.codes∊"f32"‿"f64")⊑netted‿counted
  }
}
Fn ← {text←𝕩 ⋄ G←{{g↩𝕩}_bind text ⋄ G𝕩} ⋄ {G𝕩}}
Variadic ← {text←𝕩 ⋄ G←{g↩(LoadVariadic@).Bind text ⋄ 𝕨G𝕩} ⋄ {𝕨G𝕩}}
Macro ← {m←𝕩 ⋄ G←{g↩(LoadMacro@){𝕎𝕩}m ⋄ 𝕨G𝕩} ⋄ {𝕨G𝕩}}

# A global is a function that gives a pointer to it.
Global ← {text←𝕩 ⋄ {𝕊: GlobalAt text}}
GlobalAt ← {
  s ← Parse𝕩
  s.result Typed 1⊑(Wanted@)⊸Find _within_ (s.name˙) ⊑(s.Marked'=')∾<s.name
}_memo

MakeImporter ← {debug←𝕨⊣0 ⋄ library←𝕩 ⋄ {(LoadImporter@){𝕎𝕩}⟨debug,library,𝕨⊣"",𝕗,𝕩⟩}}
