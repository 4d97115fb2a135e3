⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨ArgumentList, Parse⟩ ← Part "calls/signature"

⟨name, result, symbol, params, Marked⟩ ← Parse "i32 f a:i32 :str^! b:&{point}% c:*f64+ =g ..."
"f"‿"i32"‿"g" Is name‿result‿symbol
"i32"‿"str"‿"&{point}"‿"*f64" Is {𝕩.code}¨ params
"char"‿"{point}"‿"f64" Is {𝕩.element}¨ 1↓params
⟨0‿0‿0‿0, 1‿0‿1‿1, 1‿1‿0‿0, 1‿1‿0‿0⟩ Is {⟨𝕩.pointer, 𝕩.writable, 𝕩.lent, 𝕩.nonNull⟩}¨ params
⟨".."⟩ Is Marked '.'

⟨⟨⟩, ⟨1‿2⟩, 1‿2⟩ Is 0‿1‿2 ArgumentList¨ ⟨@, 1‿2, 1‿2⟩
"a list of 3 arguments, got a list of 2" 3⊸ArgumentList _fails 1‿2
