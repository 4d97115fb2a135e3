# Without the development package there is only libz.so.1 or libSDL2-2.0.so.0. The newest is first.

⟨Beside, FileNames, folders, getenv, Holds, Nul, Split, Str⟩ ← •args

{
  stem ← (-3×".so"≡¯3↑f)↓f←⊑FileNames𝕩
  Matches ← {r←(≠stem)↓𝕩 ⋄ (stem≡(≠stem)↑𝕩) ? (".so."≡4↑r)∨('-'=⊑r∾@)∧(r Holds".so.")∧⊑(1↓2↑r)∊'0'+↕10 ; 0}
  Newest ← {m←Matches¨𝕩 ⋄ (⍒{(≠∾<)¨'.'Split𝕩}¨)⊸⊏m/𝕩}
  places ← (Beside¨folders∾<".")∾•wdpath⊸•file.At¨':'Split""⍟(@⊸≡)Str Getenv Nul"LD_LIBRARY_PATH"
  Files ← {∾{𝕩⊸•file.At¨Newest•file.List⎊⟨⟩𝕩}¨𝕩}
  (Files places)∾(Newest⍷@Split{𝕩-47×𝕩='/'}•FBytes⎊"" "/etc/ld.so.cache")∾Files"/usr/local/lib"‿"/usr/lib"‿"/lib"
}
