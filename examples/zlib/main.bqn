# Compresses a text and restores it. Generate the bindings in this folder with:
#   h2bqn zlib.h -l z -o bindings.bqn
⟨ffi⟩ ← z ← •Import "bindings.bqn"

text ← 2000⥊"It compresses well. "
room ← z.CompressBound ≠text

# Each Out and InOut comes back after the result. "char" keeps bytes as characters.
status‿buffer‿size ← z.Compress ⟨"char" ffi.Out room, ffi.InOut room, ffi.In text, ≠text⟩
! status = z.z_OK
packed ← size↑buffer

·‿restored‿· ← z.Uncompress ⟨"char" ffi.Out ≠text, ffi.InOut ≠text, ffi.In packed, ≠packed⟩

•Out "zlib "∾z.ZlibVersion ⟨⟩
•Out "CRC-32 of hello: "∾•Repr z.Crc32 ⟨0, "hello", 5⟩
•Out ∾⟨•Repr ≠text, " bytes became ", •Repr ≠packed, ", and came back ", (text≡restored)⊑"changed"‿"unchanged"⟩
