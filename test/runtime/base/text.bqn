⟨Part, Is⟩ ← •Import "../check.bqn"
⟨Split, Cut, Join, Holds, IsText, Lettered, _memo, _lazy⟩ ← Part "base/text"

⟨"a", "", "bc", ""⟩ Is ',' Split "a,,bc,"
⟨"a", "b:c"⟩ Is ':' Cut "a:b:c"
⟨"abc", ""⟩ Is ':' Cut "abc"
"a, b" Is ", " Join "a"‿"b"
1‿0‿0 Is "libz.so"⊸Holds¨ ".so"‿".dll"‿"longer than the string"
1‿1‿0‿0 Is IsText¨ ⟨"a", ⟨⟩, 'a'‿1, 'a'⟩
1‿0‿1‿0 Is Lettered¨ ⟨2‿2⥊"a", "", 'a'‿1, 'a'⟩

runs ← 0
Twice ← {runs +↩ 1 ⋄ 2×𝕩} _memo
⟨2‿4‿2, 2⟩ Is ⟨Twice¨ 1‿2‿1, runs⟩

adder ← {runs +↩ 1 ⋄ 𝕩⊸+} _lazy 10
⟨2, 11‿12, 3⟩ Is ⟨runs, Adder¨ 1‿2, runs⟩
