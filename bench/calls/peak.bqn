# The peak resident kilobytes of this process. `getrusage` would count the one that started it too.

⟨Peak⟩⇐

open ← @ •FFI "i32"‿"open"‿"*u8:c8"‿"i32"
read ← @ •FFI "&"‿"read"‿"i32"‿"&u8:c8"‿"u64"

Peak ← {𝕊:
  status ← Read ⟨Open ⟨"/proc/self/status"∾@, 0⟩, 4096⥊" ", 4096⟩
  line ← 20 ↑ (6+⊑/"VmHWM:"⍷status) ↓ status
  •ParseFloat (line∊'0'+↕10) / line
}
