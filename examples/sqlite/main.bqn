# Stores a row and reads it back. Generate the bindings in this folder with:
#   h2bqn sqlite3.h -l sqlite3 -o bindings.bqn
⟨ffi⟩ ← s ← •Import "bindings.bqn"

# `ffi.Out ⟨⟩` is room for one value, which comes back after the result.
·‿db ← s.Sqlite3_open ⟨":memory:", ffi.Out ⟨⟩⟩
Check ← {(s.Sqlite3_errmsg db) ! ⊑𝕩∊s.sqlite_ok‿s.sqlite_row‿s.sqlite_done}
Prepare ← {
  status‿statement ← s.Sqlite3_prepare_v2 ⟨db, 𝕩, ¯1, ffi.Out ⟨⟩, @⟩
  Check status
  statement
}

Check s.Sqlite3_exec ⟨db, "create table notes (body text, id integer)", @, @, @⟩

insert ← Prepare "insert into notes values (?, ?)"
Check s.Sqlite3_bind_text ⟨insert, 1, "naïve ⌽𝕩", ¯1, s.sqlite_transient⟩
# An integer of 2⋆53 or more is its high and low 32 bits. This is the largest that SQLite has.
Check s.Sqlite3_bind_int64 ⟨insert, 2, 2147483647‿4294967295⟩
Check s.Sqlite3_step insert

select ← Prepare "select body, id, id || '' from notes"
Check s.Sqlite3_step select
•Out ffi.Str s.Sqlite3_column_text select‿0
•Out •Repr s.Sqlite3_column_int64 select‿1
•Out ffi.Str s.Sqlite3_column_text select‿2

Check∘s.Sqlite3_finalize¨ insert‿select
Check s.Sqlite3_close db
