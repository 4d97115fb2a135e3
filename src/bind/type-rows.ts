/**
 * The type table that bindings carry. A row is a key, a size, an alignment, and then one of:
 *
 *   = code                            another name for a type
 *   struct name:offset:code …         held as its fields; one named "-" is padding
 *   [n]chunk name:offset:code …       held as chunks; a bit-field's offset is byte.shift.width
 *   function result name:code …       see `function-types.ts`, which also adds rows of registers
 *
 * An alignment of 0 marks an incomplete type. `adapters.ts` adds rows of its own.
 */
import type { Field } from "../model/api.js";
import { type CType, floatType, type IntName, intType } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import { intOfSize, type Target } from "../target/target.js";
import { chunkCode, type Codes, perType } from "./codes.js";
import type { Padding } from "./record-forms.js";
import { isText } from "./signature.js";

export function standardTypes(target: Target): Map<string, CType> {
  const types = new Map<string, CType>();
  const add = (names: string, type: IntName | undefined): void => {
    for (const name of names.split(",")) types.set(name, intType(type ?? "int"));
  };
  for (const name of ["char", "signed char", "unsigned char"] as const) add(name, name);
  for (const name of ["short", "long", "long long"] as const) {
    add(`${name},${name} int`, name);
    add(`unsigned ${name},unsigned ${name} int`, `unsigned ${name}`);
  }
  add("int,signed,signed int", "int");
  add("unsigned,unsigned int", "unsigned int");
  add("bool,_Bool", "bool");
  add("size_t,uintptr_t", target.size);
  add("ptrdiff_t,intptr_t,ssize_t", target.ptrdiff);
  add("wchar_t", target.wchar);
  add("char16_t", "unsigned short");
  add("char32_t", "unsigned int");
  for (const size of [1, 2, 4, 8]) {
    add(`int${8 * size}_t`, intOfSize(target, size, true));
    add(`uint${8 * size}_t`, intOfSize(target, size, false));
  }
  for (const name of ["float", "double", "long double"] as const) types.set(name, floatType(name));
  add("__int128", "__int128");
  add("unsigned __int128", "unsigned __int128");
  for (const part of ["float", "double"] as const)
    for (const name of [`${part} _Complex`, `${part} complex`, `_Complex ${part}`])
      types.set(name, { kind: "complex", of: floatType(part) });
  return types;
}

/** As for a parameter, a `char *` member that is not const is a buffer, and takes characters as bytes. */
const storedCode = perType((codes, type) => {
  const code = codes.stored(type);
  return code === "str" && !isText(codes, codes.world.types.resolve(type)) ? "*char" : code;
});

/** With a space before it. */
function fieldWord(codes: Codes, field: Field | Padding): string {
  if ("padding" in field) return ` -:${field.offset}:[${field.padding}]u8`;
  const { name, offset, bits } = field;
  if (!bits) return ` ${name}:${offset}:${storedCode(codes, field.type)}`;
  if (!name) return "";
  const type = codes.world.types.canonical(field.type);
  // One bit is 0 or 1, where a bool takes any integer.
  const code = type.kind === "int" && type.name === "bool" ? "u8" : codes.stored(type);
  return ` ${name}:${offset}.${bits.shift}.${bits.width}:${code}`;
}

function recordRow(codes: Codes, id: string): string {
  const { size, align, fields } = codes.world.types.layoutOf(id);
  const form = codes.forms.formOf(id);
  const chunked = form.kind === "chunks";
  const held = chunked ? `[${form.count}]${chunkCode(form.align)}` : "struct";
  const words = (chunked ? fields : form.parts).map((part) => fieldWord(codes, part));
  return `${codes.keyOf(id)} ${size} ${align} ${held}${words.join("")}`;
}

/** Rows for `named` types and the standard ones, and for every record that a code has named. */
export function typeRows(codes: Codes, named: ReadonlyMap<string, CType>): string[] {
  const rows: string[] = [];
  const standard = standardTypes(codes.world.target);
  const addAlias = (name: string, type: CType): void => {
    const key = name.includes(" ") ? name.replaceAll(" ", ".") : name;
    const resolved = codes.world.types.resolve(type);
    if (!codes.isComplete(resolved)) {
      rows.push(`${key} 0 0 = ${codes.pointee(resolved)}`);
      return;
    }
    const { size, align } = extentOf(codes.world, type);
    const code = codes.stored(resolved);
    if (code !== `{${key}}`) rows.push(`${key} ${size} ${align} = ${code}`);
  };
  for (const [name, type] of standard) if (!named.has(name)) addAlias(name, type);

  named.forEach((type, name) => addAlias(name, type));
  // The set grows while it is read, as rows name further records.
  for (const id of codes.records) rows.push(recordRow(codes, id));
  return rows;
}
