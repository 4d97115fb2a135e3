# An error in a callback must not unwind through C. It waits until the call that led to it returns,
# in whichever bindings file that was made (see neighbours.bqn). A callback on another thread cannot
# even leave an error. It sets a flag of its bindings, which calls read while those have callbacks.
#
# The shared map has three more entries for this: "errors", a list of at most one, "culprit" and "flags".

⟨Postpone, Blaming, IsPostponing, Follow, Watch⟩⇐
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨shared⟩ ← •Import "neighbours.bqn"

Errors ← {𝕊: ⟨⟩ shared.Get "errors"}
Flags ← {𝕊: ⟨⟩ shared.Get "flags"}
IsPostponing ← 0<≠∘Errors
Stop ← !∘"an error is waiting"

# Has every file's calls fail on their return while there is something to raise.
Publish ← {𝕊:
  Reading ← {Stop⍟(𝕩.Read∘0)}
  check ← {IsPostponing @ ? stop ; 0=≠Flags @ ? ⊑⟨⊢⟩ ; {𝕎∘𝕏}´ Reading¨ Flags @}
  "check" shared.Set check
  {𝕏 check}¨ shared.Get "files"
}
# Has the function 𝕩 told whether an error waits, now and at each change.
Follow ← {𝕊 tell:
  "files" shared.Set (shared.Get "files") ∾ ⟨Tell∘IsPostponing⟩
  Tell IsPostponing @
}
SetErrors ← Publish "errors"⊸shared.Set
# Keeps the error 𝕩. 𝕨 is the name of the callback that it arose in, or "" if it is no callback's.
Postpone ← {
  {(•Import "../checked/crashes.bqn").Waiting 𝕩}⍟((0<≠𝕨) ∧ Checking @) 𝕩
  "culprit" shared.Set 𝕨
  SetErrors ⟨⟨𝕩, 0<≠𝕨⟩⟩
}
# Source that raises its argument, from a line that says so.
Blaming ← {𝕊:
  text ← ∾⟨"this error arose in a callback (", "" shared.Get "culprit", "), during the call below"⟩
  (•Repr text) ∾ " ⋄ (⊑•args)!0"
}

strayed ← "a callback was called on another thread, where BQN cannot run, so C got zero from it"
Raise ← {
  IsPostponing @ ?
    ⟨error‿inCallback⟩ ← Errors @
    𝕎 inCallback/⟨error⟩
    SetErrors ⟨⟩
    error ! 0 ;
  raised ← {𝕩.Read 0}¨⊸/ Flags @
  {𝕩.Write 0}¨ raised
  strayed ! 0=≠raised
  𝕩
}
"raise" shared.Set raise

# Starts to read the flag at the pointer 𝕩; or stops, if 𝕨 is 0 and it has nothing to report.
Watch ← {wanted 𝕊 flag:
  others ← flag⊸≢¨⊸/ Flags @
  Publish "flags" shared.Set others ∾ (wanted ∨ flag.Read 0) / ⟨flag⟩
}
