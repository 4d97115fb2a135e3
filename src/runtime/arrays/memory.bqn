# The one owner of the memory that holds copies of BQN values. A piece is ⟨pointer, size⟩. One
# that is borrowed has a third item: the BQN array whose own memory it is.
#
# `RoomOf` makes pieces. What becomes of one is decided around that, by one of three lifetimes:
#   _briefly   it is freed when the function returns
#   Lender     the same, unless an answer points into it
#   _forGood   it is the user's

⟨Allocate, Reserve, Free, Pending, RoomOf, Borrow, _then_, _briefly, _forGood, Returning, Lender⟩⇐
⟨char⟩ ← •Import "../settings.bqn"
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨windows, Bound, System⟩ ← •Import "../base/system.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨null, IsNull⟩ ← •Import "../base/pointers.bqn"

# New memory is seen as `char`, which suits a string, and makes its address quick to find.
calloc ← Bound ⟨'*'∾char, "calloc", "u64", "u64"⟩
none ← null.Cast char
AsChars ← {𝕩.Cast char}
release ← Bound ""‿"free"‿">*"
memalign ← System "i32"‿"posix_memalign"‿"&{*}"‿"u64"‿"u64"
memset ← System "*"‿"memset"‿"*"‿"i32"‿"u64"

heap ← {windows ? •Import "windows-heap.bqn" ; @}
free ← {windows ? Release∘heap.Unaligned ; release}

Aligned ← {
  windows ? heap.Aligned 𝕩 ;
  𝕊 size‿align: error‿⟨⟨p⟩⟩ ← Memalign ⟨⋈⋈null, align, 1⌈size⟩ ⋄ error=0 ? Memset p‿0‿size ;
  null
}
# Zeroed memory; and the same for memory that C or the program may write past.
Allocate ← {
  𝕊 size‿align: align≤16 ? p ← Calloc ⟨1, 1⌈size⟩ ⋄ 0≠p.Sub none ? p ;
  p ← Aligned 𝕩⌈0‿32 ⋄ ¬IsNull p ? AsChars p ;
  !∾⟨"cannot allocate ", •Repr ⊑𝕩, " bytes"⟩
}
Reserve‿Discard ← {Checking @ ? {AsChars∘𝕏}⌾⊑ (•Import "../checked/copies.bqn").Guarded allocate‿free ; allocate‿free}

# The pieces that the innermost `_then_` has made so far.
pieces ← ⟨⟩
Pending ← {𝕊: pieces}
# The function that gives a pointer to room for 𝕩 values. A size that may be a vector's gets its
# alignment. On Windows, C's `free` refuses memory that has it, so only if the header has such a type.
RoomOf ← {𝕊 size‿least:
  align ← least ⌈ {0≠32|size ? 1 ; windows ? heap.Declared size ; 64-64|size}
  {
    p ← Reserve ⟨𝕩×size, align⟩
    pieces ∾↩ ⟨⟨p, 𝕩×size⟩⟩
    p
  }
}
Borrow ← {pieces ∾↩ ⟨AsChars⌾⊑ 𝕩⟩}
Expire ← {𝕊 p‿·: Discard p ; @}¨
Restore ← {(pieces ↩ 𝕩) ⊢ pieces}

# 𝔽, after which 𝔾 is given the pieces that it made. If it fails they are freed.
_then_ ← {
  outer ← pieces
  pieces ↩ ⟨⟩
  result ← 𝕨 𝔽⎊{𝕊: Expire Restore outer ⋄ (•CurrentError @)!0} 𝕩
  𝔾 Restore outer
  result
}
_briefly ← {𝔽 _then_ Expire}
_forGood ← {𝔽 _then_ ⊢}

# `Returning` is told the addresses in an answer, as that is put together.
addresses ← ⟨⟩
Returning ← {addresses ∾↩ 𝕩}
# Whether any of the addresses 𝕨 lies in the pieces 𝕩, or just after one.
IsPointedTo ← {
  (0=≠𝕨) ∨ 0=≠𝕩 ? 0 ;
  ⟨address⟩ 𝕊 ⟨p‿size⟩: offset ← address - p.Sub none ⋄ (0≤offset) ∧ offset≤size ;
  starts ← {(⊑𝕩).Sub none}¨ 𝕩
  ∨´ 𝕨 ≤ ((∧starts)⍋𝕨) ⊏ ¯1∾∧starts+1⊑¨𝕩
}
# The function that keeps lists of pieces: each through 16 more, or until two or more after it hold 1 MB.
Keeper ← {𝕊:
  # The last 17 loans, the newest first, and how many bytes those after each hold.
  loans‿later ← 17 ⥊¨ ⟨<⟨⟩, 0⟩
  {
    Expire ¯1⊑loans
    loans ↩ ⟨𝕩⟩ » loans
    later ↩ 0 » later + +´1⊑¨𝕩
    1048576<¯1⊑later ? loans ↩ {Expire 𝕩 ⋄ ⟨⟩}¨⌾((0‿0∾2↓1048576<later)⊸/) loans ;
    @
  }
}
# Gives what frees the pieces of one function's lines 𝕩. Those of a call that is `lent` are kept if its answer
# points into them, or else if they `linger`. Where lines serve several C functions, `Callee` tells which.
Lender ← {𝕊 callee:
  Lend‿Linger ← {𝕊 @: Keeper @ ; Own ← Keeper _memo ⋄ {(Own Callee @) {𝕎𝕩} 𝕩}}¨ callee‿callee
  Settle ← {addresses IsPointedTo 𝕩 ? Lend 𝕩 ; 𝕨 ∧ 0<≠𝕩 ? Linger 𝕩 ; Expire 𝕩}
  {lent‿lingers 𝕊 line: lent ? Line _then_ {lingers Settle 𝕩 ⋄ addresses ↩ ⟨⟩} ; 𝕏 _briefly}
}
