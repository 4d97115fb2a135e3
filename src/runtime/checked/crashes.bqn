# Checked mode: names the call during which the process crashes. It needs glibc, and elsewhere does nothing.
#
# BQN cannot handle a signal, so the C library's own functions do. The message waits in the buffer of a
# stream while the call runs. The handler is __cxa_finalize, which runs what was registered under its
# argument, here the signal's number: a flush of that stream. The signal then comes again, and kills.

⟨_named_, Told, Waiting⟩⇐
⟨lf, IsText⟩ ← •Import "../base/text.bqn"
⟨Nul⟩ ← •Import "../libraries/library.bqn"
⟨null, IsNull, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨_finally_⟩ ← •Import "../tools/scopes.bqn"

# SIGILL, SIGABRT, SIGBUS, SIGFPE and SIGSEGV.
signals ← 4‿6‿7‿8‿11

# Gives the function that replaces the waiting message.
Prepare ← {𝕊:
  _c ← {(@ •FFI 𝕗) {𝕎𝕩} 𝕩}
  Symbol ← {"*"‿"dlsym"‿"*"‿"*u8:c8" _c ⟨null, Nul 𝕩⟩}
  handler‿flush‿purge‿unlink ← Symbol¨ "__cxa_finalize"‿"fflush"‿"__fpurge"‿"_IO_un_link"
  ! ¬∨´IsNull¨ handler‿flush‿purge‿unlink

  stream ← "*"‿"fdopen"‿"i32"‿"*u8:c8" _c ⟨2, Nul "w"⟩
  ! ¬IsNull stream
  "i32"‿"setvbuf"‿"*"‿"*"‿"i32"‿"u64" _c stream‿null‿0‿4096
  # Neither fflush(NULL) nor exit may show the message. exit runs the last to be registered first.
  ""‿"_IO_un_link"‿">*" _c stream
  Register ← {"i32"‿"__cxa_atexit"‿"*"‿"*"‿"*" _c ⟨𝕨, stream, Pointer 𝕩⟩}
  flush⊸Register¨ signals
  purge Register 0

  IsUnhandled ← {0‿0 ≡ 2↑"&"‿"sigaction"‿"i32"‿"*"‿"&i32" _c ⟨𝕩, null, 64⥊0⟩}
  {""‿"sysv_signal"‿"i32"‿"*" _c 𝕩‿handler}¨ IsUnhandled¨⊸/ signals

  empty‿put ← @⊸•FFI¨ ⟨""‿"__fpurge"‿">*", ""‿"fputs"‿"*u8:c8"‿"*"⟩
  {Empty stream ⋄ Put ⟨Nul 𝕩, stream⟩}
}
show ← Prepare⎊(⊢˙) @
running ← ""
Crashed ← {(0<≠𝕩) / ∾⟨"h2bqn: the process crashed during a call of ", 𝕩, lf⟩}

# The message 𝕩, about the call that is running. It is shown if that crashes, or at once if there is none.
Told ← {
  0=≠running ? •term.ErrRaw •ToUTF8 ∾⟨"h2bqn: ", 𝕩, lf⟩ ⋄ 𝕩 ;
  Show (Crashed running) ∾ 𝕩 ∾ lf
  running ∾ ": " ∾ 𝕩
}

# The error 𝕩 of a callback, which is shown if the call crashes before it can be raised.
Waiting ← {
  message ← 1000 (⌊⟜≠↑⊢) •Fmt⍟(¬IsText) 𝕩
  Show⍟(0<≠running) ∾⟨Crashed running, "h2bqn: before that, a callback failed: ", message, lf⟩
}

# 𝔽, during which a crash is put down to the name 𝕘.
_named_ ← {F _𝕣_ name:
  {
    outer ← running
    Show Crashed running ↩ name
    𝕨 F _finally_ {𝕊: Show Crashed running ↩ outer} 𝕩
  }
}
