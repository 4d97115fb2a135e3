⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨BqnNames, IndicesOf, MembersOf⟩ ← Part "records/members"

⟨"size"‿0, "_size"‿4, "Size"‿4⟩ Is {𝕩.name‿𝕩.at}¨ MembersOf "{nested}"
"size"‿"size_field2"‿"Size_field" Is BqnNames "{nested}"
1‿0 Is "{point}" IndicesOf "y"‿"x"
"no member z. The members are x, y" "{point}"⊸IndicesOf _fails ⟨"z"⟩
