⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨BqnNames, Matched, MembersOf⟩ ← Part "records/members"

⟨"size"‿0, "_size"‿4, "Size"‿4⟩ Is {𝕩.name‿𝕩.at}¨ MembersOf "{nested}"
"size"‿"size_field2"‿"Size_field" Is BqnNames "{nested}"
⟨"x"‿1, "y"‿2⟩ Is {𝕊 member‿value: member.name‿value}¨ "{point}" Matched {y⇐2 ⋄ x⇐1}
"no member z. The members are x, y" "{point}"⊸Matched _fails {z⇐1}
