# Function pointers in both directions, beside a direct •FFI call of add(int, int).

⟨Row, Calls, Report⟩ ← •Import "rows.bqn"
⟨ffi, Adder, Sum_of⟩ ← l ← •Import •wdpath •file.At "pointers.bqn"
bare ← (•wdpath •file.At "libpointers.so") •FFI "i32"‿"add"‿"i32"‿"i32"

pointed ← "binary" ffi.Function (Adder @).Read 0
Calls ⟨"through a pointer", 2.5, {Bare 𝕩‿1}, {Pointed 𝕩‿1}⟩
Calls ⟨"through a variable", 2.5, {Bare 𝕩‿1}, {Adder 𝕩‿1}⟩
⟨Add⟩ ← "table" ffi.Functions l.Get_table ⟨⟩
Calls ⟨"through a table", 2.5, {Bare 𝕩‿1}, {Add 𝕩‿1}⟩
Plus ← {𝕊 a‿b: a+b}
Row ⟨"callback of two integers", 4.5, {𝕊: +´{Bare 𝕩‿1}¨↕2e4}, {𝕊: Sum_of plus‿2e4}⟩

Report 31
