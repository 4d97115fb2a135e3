# What all the bindings files of a process share, so that a callback of one can stop a call of another.
#
# BQN gives them no common name. So the first keeps a hash map in a slot of the thread's own storage,
# and the others look through the slots for a mark that tells where. The map has:
#   "files"   each file's `CheckWith` (see calls.bqn)
#   "check"   what results must pass through now
#   "raise"   raises the error that is waiting, if any, and otherwise gives 𝕩; 𝕨 is `FromCallback`

⟨shared, RaisePostponed⟩⇐
⟨windows, systemFolder⟩ ← •Import "../base/system.bqn"
⟨FromCallback⟩ ← •Import "../base/errors.bqn"
⟨CheckWith⟩ ← •Import "../calls/calls.bqn"

kernel ← systemFolder∾"kernel32.dll"
# `Slots` binds a function that has the names 𝕨 on POSIX and on Windows.
Slots ← {(windows⊑@‿kernel) •FFI ⟨⊑𝕩, windows⊑𝕨⟩ ∾ 1↓𝕩}
Getter ← {"pthread_getspecific"‿"TlsGetValue" Slots 𝕩‿">u64"}
Setter ← {"pthread_setspecific"‿"TlsSetValue" Slots "i32"‿"u64"‿𝕩}
# The high half of no pointer. The low half beside it is the slot of the map.
mark ← 1748132465

NewSlot ← {𝕊:
  windows ? (kernel •FFI "u32"‿"TlsAlloc") {𝕎𝕩} ⟨⟩ ;
  error‿⟨slot, ·⟩ ← (@ •FFI "i32"‿"pthread_key_create"‿"&u32"‿"u64") {𝕎𝕩} ⟨0‿0, 0⟩
  ! error=0
  slot
}
# The map that an earlier file keeps, or else 𝕩, which is then kept.
Common ← {𝕊 own:
  get ← Getter "u64:i32"
  first ← NewSlot @
  found ← (mark=1⊸⊑)¨⊸/ Get¨ ↕64⌈first
  {
    0<≠found ?
      ("pthread_key_delete"‿"TlsFree" Slots "i32"‿">u64") {𝕎𝕩} first
      (@ •FFI "a"‿"bqn_copy"‿">u64:i32") {𝕎𝕩} Get ⊑⊑found ;
    (Setter "a") {𝕎𝕩} first‿own
    (Setter "u64:i32") {𝕎𝕩} ⟨NewSlot @, first‿mark⟩
    own
  }
}

shared ← Common⎊⊢ "files"‿"check"‿"raise" •HashMap ⟨⟨⟩, ⊢, ⊢⟩
"files" shared.Set (shared.Get "files") ∾ checkWith
CheckWith shared.Get "check"
RaisePostponed ← {
  FromCallback ⟨⟩
  raise ← shared.Get "raise"
  fromCallback Raise 𝕩
}
