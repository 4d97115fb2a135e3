# Compresses a text and restores it. Generate the bindings in this folder with:
#   h2bqn zlib.h -l z -o bindings.bqn
z ← •Import "bindings.bqn"

text ← 2000⥊"It compresses well. "
room ← z.CompressBound ≠text

# A Ref variant takes a list for each pointer that C writes to, and gives the lists back.
status‿buffer‿⟨size⟩ ← z.CompressRef ⟨room⥊0, ⟨room⟩, text, ≠text⟩
! status = z.z_OK
packed ← size↑buffer

# Characters in, characters out.
·‿restored‿· ← z.UncompressRef ⟨(≠text)⥊' ', ⟨≠text⟩, packed, ≠packed⟩

•Out "zlib "∾z.ZlibVersion ⟨⟩
•Out "CRC-32 of hello: "∾•Repr z.Crc32 ⟨0, "hello", 5⟩
•Out ∾⟨•Repr ≠text, " bytes became ", •Repr ≠packed, ", and came back ", (text≡restored)⊑"changed"‿"unchanged"⟩
