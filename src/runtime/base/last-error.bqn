# Windows keeps a code for each thread's last error, and loading or binding anything clears it.
# This file imports none, since every step that is put off until its first use goes through it.

⟨_preserved⟩⇐

kernel ← "C:/Windows/System32/kernel32.dll"
getLastError ← kernel •FFI "u32"‿"GetLastError"
setLastError ← kernel •FFI ""‿"SetLastError"‿">u32"

# 𝔽, after which the code is what it was before.
_preserved ← {
  code ← GetLastError ⟨⟩
  result ← 𝔽 𝕩
  SetLastError code
  result
}
