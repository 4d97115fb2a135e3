⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨Long, boolean, wary⟩ ← Part "values/numbers"
signed‿unsigned ← Long¨ 1‿0

values ← ⟨0, ¯1, 2⋆31, 1-2⋆53, 1-˜2⋆53⟩
⟨0, 0, ¯1, ¯1, -2⋆31, 0⟩ Is signed.Flat 3↑values
values Is signed.Unflat signed.Flat values
⟨7, 4294967295‿4294967295, 2097152‿0⟩ Is unsigned.Unflat 7‿0‿¯1‿¯1‿0‿2097152
⟨¯3⟩ Is signed.Unflat signed.Flat ⟨¯3⟩
⟨⟩ Is signed.Unflat signed.Flat ⟨⟩
"an integer" signed.Flat _fails 1‿¯1e¯17

0‿1‿1‿1 Is boolean.Ins 0‿1‿256‿¯1

# The first is a signalling NaN.
nan‿one ← wary.Outs ⟨1‿2146435073, 0‿1072693248⟩
1‿1 Is ⟨nan≠nan, one⟩
