⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨In, Out, InOut, Look⟩ ← Part "calls/looks"
⟨null⟩ ← Part "base/pointers"

⟨"pointer", @, 0, "function", "other"⟩ Is Look¨ ⟨null, @, 0, +, 5⟩
"text"‿"numbers"‿"items"‿"items" Is Look¨ ⟨"a", 2‿2⥊0, ⟨1‿2⟩, ""⟩
⟨"In"‿@‿"numbers", "InOut"‿"point"‿"columns"⟩ Is Look¨ ⟨In 1‿2, "point" InOut {x⇐1}⟩
⟨"Out"‿@‿"one", "Out"‿"int"‿"one", "Out"‿@‿"many"⟩ Is Look¨ ⟨Out ⟨⟩, "int" Out ⟨⟩, Out 3⟩
"a count or a shape" Out _fails 'x'
