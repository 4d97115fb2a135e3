⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨CodecOf⟩ ← Part "values/values"

¯1‿97 Is (CodecOf "i8").In¨ 255‿'a'
⟨1-˜2⋆32, 1⟩ Is (CodecOf "u32").Ins ¯1‿1
"from 0 to 65535" (CodecOf "u16").In _fails ¯1
"•ToUTF8" (CodecOf "u8").Ins _fails "π"
⟨¯61, ¯87, 0⟩ Is (CodecOf "[3]char").In "é"

# Padding is added on the way in, and left out on the way back.
⟨In, Out, Ins, Outs⟩ ← CodecOf "{padded}"
⟨1, 7⥊0, 2, 4⥊0⟩ Is In 1‿2
"field value: expected an integer" In _fails 1‿0.5

# Many go a field at a time, to the same effect.
many ← <˘20‿2⥊↕40
(In¨ many) Is Ins many
many Is Outs Ins many
"field tag" Ins _fails many∾<999‿0
