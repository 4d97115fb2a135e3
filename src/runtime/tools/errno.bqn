# `ffi._errno` and `ffi._lastError`.
#
# The interpreter's own work may change these codes at any time. So while one is asked for, it is
# kept here between C calls: put in place just before each, and taken back just after.

⟨_errno, _lastError⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨_surfaced⟩ ← •Import "../base/errors.bqn"
⟨_finally_⟩ ← •Import "scopes.bqn"
⟨os, windows, systemFolder⟩ ← •Import "../base/system.bqn"
⟨Watch⟩ ← •Import "../calls/learner.bqn"

# A place is ⟨Get, Set⟩. Its functions are bound beforehand, since binding may change the code.
PlaceIn ← {library 𝕊 symbol:
  ⟨Read, Write⟩ ← (library •FFI "*i32"‿symbol) {𝕎𝕩} ⟨⟩
  ⟨Read∘0, write⟩
}
# Each of Windows' two C libraries has its own errno, and a DLL may use either.
ErrnoPlace ← {𝕊:
  ¬windows ? @ PlaceIn (os≡"darwin") ⊑ "__errno_location"‿"__error" ;
  gets‿sets ← <˘⍉> {(systemFolder∾𝕩) PlaceIn "_errno"}¨ "ucrtbase.dll"‿"msvcrt.dll"
  ⟨⌈´∘(gets {𝕎𝕩}¨ ⊢), sets {𝕎𝕩}¨ ⊢⟩
} _memo
LastErrorPlace ← {𝕊:
  "ffi._lastError: only Windows has GetLastError; use ffi._errno" ! windows
  Kernel ← (systemFolder∾"kernel32.dll")⊸•FFI
  ⟨(Kernel "u32"‿"GetLastError")∘⟨⟩, Kernel ""‿"SetLastError"‿">u32"⟩
} _memo

# Keeps the code of the place 𝕩. If no call of these bindings is seen, it is read at the end.
Keeper ← {𝕊 Get‿Set:
  code ← seen ← 0
  Put ⇐ {𝕊: Set code}
  Take ⇐ {𝕊: code‿seen ↩ ⟨Get @, 1⟩}
  Final ⇐ {𝕊: seen ? code ; Get @}
}
keepers ← ⟨⟩

# Calls the •FFI function 𝔽. What a callback calls meanwhile belongs to that call, and is left alone.
_kept ← {C _𝕣 arguments:
  outer ← keepers
  keepers ↩ ⟨⟩
  Between ← {
    {𝕩.Put @}¨ outer
    result ← C 𝕩
    {𝕩.Take @}¨ outer
    result
  }
  Between _finally_ {𝕊: keepers ↩ outer} arguments
}
Keeping ← {𝕊 c: {0=≠keepers ? C 𝕩 ; C _kept 𝕩}}
Watch keeping

# ⟨result of 𝔽, code⟩, for the code at the place that 𝔾 gives.
_reading_ ← {
  keeper ← Keeper 𝔾 @
  outer ← keepers
  keepers ∾↩ keeper
  keeper.Put @
  result ← 𝕨 𝔽 _finally_ {𝕊: keepers ↩ outer} 𝕩
  ⟨result, keeper.Final @⟩
}
_errno ← {𝔽 _reading_ ErrnoPlace _surfaced}
_lastError ← {𝔽 _reading_ LastErrorPlace _surfaced}
