# A plan tells the machine code which bytes to move before and after the call that a thunk makes.
#
# A move goes from one "location" to another, each a base and an offset. A base is a place in the
# frame (see placement.bqn) that holds a pointer: an argument, or one of the four that are named here.

⟨own, buffer, PlaceOf, CallbackPlan, RelayPlan⟩⇐
⟨Allocate⟩ ← •Import "../arrays/memory.bqn"
⟨At⟩ ← •Import "../base/pointers.bqn"
⟨Up⟩ ← •Import "placement.bqn"
⟨Plan⟩ ← •Import "thunks.bqn"

# The frame itself; the frame of the call that a relay makes; the plan's buffer; and address zero.
own‿inner‿buffer‿constant ← 200‿208‿216‿224

# Each of these gives a list of moves. One is ⟨to, from, size, bytes of padding, ¯1 to pad with the
# sign⟩, flattened. With a size of 0, it stores the address of its source.
Point ← {⟨𝕨∾𝕩∾0‿0‿0⟩}
Copy ← {to 𝕊 from‿size: (size>0) / ⟨to∾from∾size‿0‿0⟩}
# From the pieces of a spot, in the frame `base`, to the location 𝕩; and the other way.
Gather ← {base‿spot 𝕊 home: {𝕊 place‿at‿size: ∾⟨home+0‿at, base‿place, size‿0‿0⟩}¨ spot.pieces}
Scatter ← {base‿spot 𝕊 home:
  padding ← {spot.signed≡@ ? 0‿0 ; ⟨8-spot.size, -spot.signed⟩}
  {𝕊 place‿at‿size: ∾⟨base‿place, home+0‿at, size∾padding⟩}¨ spot.pieces
}
PlaceOf ← {⊑⊑𝕩.pieces}

# The moves that make a `va_list` of what follows the arguments 𝕩, and put it at the location `home`.
Extras ← {convention‿home 𝕊 ⟨integers, vectors, end⟩:
  stack ← own ⋈ 8 Up end
  # The fields of the list. A later one overwrites the upper half of an int.
  List ← {(home Point own‿320) ∾ ∾ (own⋈¨320+𝕨) Point¨ 𝕩}
  {
    "sysv_abi": 0‿4‿8‿16 List ⟨constant⋈8×integers, constant⋈48+16×vectors, stack, own‿16⟩ ;
    "aapcs": 0‿8‿16‿24‿28 List ⟨stack, own‿64, own‿192⟩ ∾ constant⋈¨8‿16×8-˜8⌊integers‿vectors ;
    "apple": home Point stack ;
    "ms_abi": (home Point own⋈448+8×integers) ∾ ∾ (own⋈¨448+8×↕4) Copy¨ {⟨own‿𝕩, 8⟩}¨ 40‿32‿48‿56
  } convention
}

# ⟨plan, buffer, offsets⟩ for a callback of the placement 𝕩. The buffer holds its result, its
# arguments and a `va_list`, at those offsets.
CallbackPlan ← {convention‿variadic 𝕊 placed:
  ⟨result, arguments, x87⟩ ← placed
  ends ← +`16 Up 1⌈({𝕩.size}¨ result∾arguments) ∾ 8
  homes ← buffer ⋈¨ »ends
  Argument ← {𝕨.indirect ? 𝕩 Copy ⟨(PlaceOf 𝕨)‿0, 𝕨.size⟩ ; own‿𝕨 Gather 𝕩}
  before ← ∾ ⟨⟨⟩⟩ ∾ arguments Argument¨ 1↓¯1↓homes
  before ∾↩ {variadic ? ⟨convention, ¯1⊑homes⟩ Extras placed ; ⟨⟩}
  after ← (own‿240 Point constant‿0) ∾ {
    result.indirect ? at ← (PlaceOf result)‿0 ⋄ (own‿240 Point at) ∾ at Copy ⟨⊑homes, result.size⟩ ;
    own‿result Scatter ⊑homes
  }
  memory‿zeros ← Allocate¨ ⟨¯1⊑ends, ⊑ends⟩ ⋈¨ 16
  ⟨Plan before‿after‿⟨At memory, At zeros, 0, x87, 0⟩, memory, »ends⟩
}

# The plan for a relay to a call of the placement 𝕩, whose result and arguments are at the locations
# `homes`. `memory` is the address of its buffer. What goes by address is copied to the inner frame.
RelayPlan ← {homes‿memory 𝕊 ⟨result, arguments, x87, end⟩:
  spots ← result∾arguments
  ends ← (64 Up end+8) + +`{64 Up 𝕩.indirect×𝕩.size}¨ spots
  copies ← inner ⋈¨ (64 Up end+8)»ends
  Pointed ← {(inner ⋈ PlaceOf 𝕨) Point 𝕩}
  Argument ← {
    𝕨 𝕊 home‿copied: 𝕨.indirect ? (𝕨 Pointed copied) ∾ copied Copy home‿𝕨.size ;
    inner‿𝕨 Scatter ⊑𝕩
  }
  before ← ∾ ⟨⟨⟩⟩ ∾ arguments Argument¨ 1↓homes⋈¨copies
  before ∾↩ {result.indirect ? result Pointed ⊑copies ; ⟨⟩}
  after ← {result.indirect ? (⊑homes) Copy ⟨⊑copies, result.size⟩ ; inner‿result Gather ⊑homes}
  Plan before‿after‿⟨memory, 0, ¯1⊑ends, x87, 0⟩
}
