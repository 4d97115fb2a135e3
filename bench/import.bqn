# Prints the milliseconds that an import takes: bqn import.bqn LIBRARY BINDINGS
library‿bindings ← •args
•Out •Repr 1e3 × ⟨library⟩⊸•Import•_timed bindings
