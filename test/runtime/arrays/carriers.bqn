⟨Part, Is⟩ ← •Import "../check.bqn"
⟨CarrierOf⟩ ← Part "arrays/carriers"
Trusted ← {CarrierOf 𝕨‿𝕩‿1}

cases ← ⟨"f64"‿"numbers", "u8"‿"text", "i64"‿"numbers", "{point}"‿"numbers", "{point}"‿"items", "f80"‿"items"⟩
"f64"‿"u8:c8"‿"i32"‿"f32"‿"{f32,f32}"‿"{{u64:i32,u64:i32}}" Is {(Trusted´ 𝕩).unit}¨ cases

# Rows of numbers are not taken apart.
rows ← "[2]i64" Trusted "numbers"
table ← 3‿2⥊↕6
units ← rows.To table
(⥊(↕6)≍˘0) Is units
⟨3, 8⟩ Is ⟨rows.Count units, ≠rows.Zeros 2⟩
⟨<˘table, table⟩ Is ⟨rows.From units, table rows.Like units⟩

# It finds which cells are the values.
⟨Count, To⟩ ← CarrierOf "{padded}"‿"numbers"‿0
1‿3‿6 Is Count∘To¨ ⟨1‿2, table, 3‿2‿2⥊0⟩
