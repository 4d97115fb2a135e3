# Checked mode, on Linux: has BQN look at a fault in memory, so that it can become an error.
#
# Such a signal comes while the interpreter waits for C, so a callback can handle it. One handler serves
# all the bindings files of a process. It leaves a fault that is none of theirs, or that comes on another
# thread, to the handler before it (see crashes.bqn).

⟨Trap⟩⇐
⟨AtHalves, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨shared⟩ ← •Import "../callbacks/neighbours.bqn"
⟨IsPostponing, Postpone⟩ ← •Import "../callbacks/postponed.bqn"
⟨Told⟩ ← •Import "crashes.bqn"

sigaction ← @ •FFI ""‿"sigaction"‿"i32"‿"u64"‿"u64"
segv ← 11

Install ← {𝕊:
  ⟨arm, SymbolAt⟩ ← •Import "../callbacks/interpreter.bqn"
  ⟨Memory, Plan, Take⟩ ← •Import "../callbacks/thunks.bqn"
  before‿buffer ← "u64"⊸Memory¨ ⟨19⥊0, ⟨0⟩⟩
  Sigaction segv‿0‿before
  previous ← ((Pointer before).Cast "u64").Read 0
  ! ∨´previous=0‿(SymbolAt⎊0 "__cxa_finalize")

  # The flags are SA_SIGINFO, SA_NODEFER and SA_RESETHAND. The one move takes `si_addr`.
  thunk ← Take @
  action ← "u64" Memory ⟨thunk.address⟩ ∾ (16⥊0) ∾ 3221225476‿0
  planned ← Plan ⟨⟨216‿0 ∾ (arm⊑24‿8) ∾ 16‿8‿0‿0⟩, ⟨⟩, buffer‿buffer‿0‿0‿previous⟩
  ⟨Read⟩ ← (Pointer buffer).Cast "u64:i32"
  Handle ← {𝕊:
    explained ← ∨´{𝕏⎊0 AtHalves Read 0}¨ shared.Get "traps"
    Sigaction ⟨segv, explained⊑before‿action, 0⟩
  }
  planned thunk.Serve handle
  Sigaction segv‿action‿0
  1
}⎊0

# Has faults shown to the function 𝕩, which is as `Explain` in copies.bqn. Gives whether that can be done.
Trap ← {𝕊 explain:
  Report ← {
    𝕊 @: 0 ;
    𝕊 "": 1 ;
    ""⊸Postpone⍟(¬IsPostponing @) Told 𝕩
    1
  }
  others ← ⟨⟩ shared.Get "traps"
  installed ← {0<≠others ? 1 ; Install @}
  "traps" shared.Set others ∾ installed/⟨Report∘Explain⟩
  installed
}
