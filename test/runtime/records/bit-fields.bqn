⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨BitField⟩ ← Part "records/bit-fields"
low‿middle‿wide ← BitField¨ (Part "records/members").MembersOf "{flags}"

1‿2‿6 Is {𝕩.span}¨ low‿middle‿wide
⟨7, ¯1⟩ Is ⟨low.Extract ⟨255⟩, middle.Extract 255‿255⟩
7‿254 Is ¯64 middle.Insert 255‿255
"from ¯64 to 63" middle.Insert⟜(0‿0) _fails 64
(1+2⋆39) Is wide.Extract (1+2⋆39) wide.Insert 6⥊255

# With a list for each byte, every record is done at once.
¯3‿0‿63 Is middle.Extract ¯3‿0‿63 middle.InsertAll 2⥊<3⥊255
