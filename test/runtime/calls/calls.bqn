⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨Fn⟩ ← Part "calls/calls"
⟨In, Out⟩ ← Part "calls/looks"
⟨Str⟩ ← Part "base/pointers"

# One function takes each look in any order, and goes on after a mistake.
length ← Fn "u64 strlen text:str"
3‿0‿2‿1‿3 Is Length¨ ⟨"abc", "", ¯1‿1, In "a"∾@, "abc"⟩
"strlen: argument 1 (text): expected a string or a pointer, got 5" Length _fails 5
2 Is Length "é"

parse ← Fn "i64 strtol text:str^ end:*str+ base:i32"
value‿rest ← Parse ⟨"-12 more", Out ⟨⟩, 10⟩
¯12‿" more"‿255 Is ⟨value, Str rest, Parse "ff"‿@‿16⟩
"expected a list of 3 arguments" Parse _fails "12"

absent ← Fn "void absent"
"absent: the symbol absent" Absent _fails ⟨⟩
