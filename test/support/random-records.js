// Random structs and unions, as data and as C.
import fc from "fast-check";
import { asBqnInteger } from "./index.js";

export const INTEGERS = [
  { name: "signed char", bits: 8, signed: true },
  { name: "unsigned char", bits: 8 },
  { name: "short", bits: 16, signed: true },
  { name: "unsigned short", bits: 16 },
  { name: "int", bits: 32, signed: true },
  { name: "unsigned", bits: 32 },
  { name: "long long", bits: 64, signed: true },
  { name: "unsigned long long", bits: 64 },
];
export const FLOATS = [{ name: "float" }, { name: "double" }];
const EXOTIC = [
  "long",
  "_Bool",
  "void *",
  "long double",
  "__int128",
  "float _Complex",
  "double _Complex",
]
  .concat(
    "__builtin_va_list",
    "enum small",
    "enum wide",
    "raised_int",
    "lowered_long",
    "vector8",
    "vector16",
    "vector32",
  )
  .concat("_Atomic(short)", "byte_mode")
  .map((name) => ({ name }));

/** Types whose alignment is not their size. */
const REALIGNED = [
  { name: "raised_char", bits: 8 },
  { name: "raised_short", bits: 16 },
  { name: "raised_int", bits: 32 },
  { name: "lowered_int", bits: 32 },
  { name: "lowered_long", bits: 64 },
  { name: "enum small", bits: 8 },
  { name: "enum raised_enum", bits: 32 },
  { name: "enum lowered_enum", bits: 32 },
  { name: "enum raised_then_packed", bits: 8 },
  { name: "enum packed_then_raised", bits: 8 },
];

/** What the exotic member types need. */
export const PRELUDE = `
enum __attribute__((packed)) small { SMALL = 200 };
enum wide : long long { WIDE };
typedef int raised_int __attribute__((aligned(16)));
typedef long long lowered_long __attribute__((aligned(2)));
typedef char raised_char __attribute__((aligned(4)));
typedef short raised_short __attribute__((aligned(32)));
typedef int lowered_int __attribute__((aligned(1)));
enum __attribute__((aligned(8))) raised_enum { RAISED };
enum __attribute__((aligned(4))) raised_then_packed { FIRST } __attribute__((packed));
enum __attribute__((packed, aligned(4))) packed_then_raised { SECOND };
enum lowered_enum { LOWERED } __attribute__((aligned(2)));
typedef char vector4 __attribute__((vector_size(4)));
typedef int vector8 __attribute__((vector_size(8)));
typedef float vector16 __attribute__((vector_size(16)));
typedef double vector32 __attribute__((vector_size(32)));
typedef int byte_mode __attribute__((mode(QI)));
`;

const rarely = (arbitrary, freq) =>
  fc.oneof({ weight: freq, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

/** `realigned` adds alignment attributes on bit-fields, on their types and on enums, where compilers differ. */
export function recordArbitrary({ exotic, realigned }) {
  const scalar = fc.constantFrom(
    ...INTEGERS,
    ...FLOATS,
    ...FLOATS,
    ...FLOATS,
    ...(exotic ? EXOTIC : []),
    ...(realigned ? REALIGNED : []),
  );
  const align = rarely(fc.constantFrom(1, 2, 4, 8, 16, 32), exotic ? 8 : 80);
  const packed = rarely(fc.constant(true), exotic ? 6 : 15);
  const length = rarely(fc.integer({ min: exotic ? 0 : 1, max: 3 }), 4);
  const whole = ({ bits }) =>
    fc.constantFrom(...[0, 8, 16, 32, 64].filter((width) => width <= bits));
  const bitField = fc.constantFrom(...INTEGERS, ...(realigned ? REALIGNED : [])).chain((type) =>
    fc.record({
      type: fc.constant(type),
      width: realigned ? fc.oneof(fc.nat(type.bits), whole(type)) : fc.nat(type.bits),
      unnamed: rarely(fc.constant(true), 9),
      packed,
      ...(realigned && { align: rarely(fc.constantFrom(1, 2, 4, 8, 16, 32), 3) }),
    }),
  );
  const record = (depth) => {
    const nested =
      depth > 0 ? [fc.record({ record: record(depth - 1), length, anonymous: fc.boolean() })] : [];
    const plain = fc.record({ type: scalar, length, align, packed });
    const third = realigned ? bitField : plain;
    return fc.record({
      union: rarely(fc.constant(true), 3),
      members: fc.array(fc.oneof(plain, plain, third, bitField, ...nested), {
        minLength: 1,
        maxLength: exotic ? 6 : 3,
      }),
      packed,
      align,
      pack: rarely(fc.constantFrom(1, 2, 4, 8, 16), exotic ? 4 : 15),
    });
  };
  return fc.noBias(record(2));
}

const isAnonymous = (member) => member.anonymous && member.length === undefined;
const isPadding = (member, i) => i > 0 && (member.unnamed || member.width === 0);
const widthOf = (member, i) => (member.width === 0 && i === 0 ? 1 : member.width);

function attributes({ packed, align }) {
  return (
    (packed ? " __attribute__((packed))" : "") +
    (align ? ` __attribute__((aligned(${align})))` : "")
  );
}

function bodyText(record, prefix) {
  const members = record.members.map((member, i) => {
    const name = `${prefix}${i}`;
    // An array's elements may not be aligned beyond their size.
    const array =
      member.length === undefined || member.type?.name.includes("raised")
        ? ""
        : `[${member.length}]`;
    if (member.record)
      return `${bodyText(member.record, name)} ${isAnonymous(member) ? "" : name + array};`;
    const width = member.width === undefined ? "" : ` : ${widthOf(member, i)}`;
    return `${member.type.name} ${isPadding(member, i) ? "" : name}${array}${width}${attributes(member)};`;
  });
  return `${record.union ? "union" : "struct"} { ${members.join(" ")} }${attributes(record)}`;
}

export function recordText(record, name) {
  const text = `typedef ${bodyText(record, "m")} ${name};`;
  return record.pack ? `#pragma pack(push, ${record.pack})\n${text}\n#pragma pack(pop)` : text;
}

/** The scalars that can all hold a value at once: in a union, those of its last named member. */
export function leavesOf(record, prefix = "m") {
  const members = record.members.flatMap((member, i) => {
    if (isPadding(member, i)) return [];
    const name = `${prefix}${i}`;
    if (member.record && isAnonymous(member)) return [leavesOf(member.record, name)];
    const paths =
      member.length === undefined
        ? [name]
        : Array.from({ length: member.length }, (_, k) => `${name}[${k}]`);
    if (!member.record)
      return [paths.map((path) => ({ path, type: member.type, width: widthOf(member, i) }))];
    const inner = leavesOf(member.record, name);
    return [
      paths.flatMap((path) => inner.map((leaf) => ({ ...leaf, path: `${path}.${leaf.path}` }))),
    ];
  });
  return record.union ? members.at(-1) : members.flat();
}

/** A value for each scalar that `leavesOf` gives, from the random 64-bit numbers `seeds`. */
export function assignments(record, seeds) {
  return leavesOf(record).map(({ path, type, width }, i) => {
    const seed = seeds[i % seeds.length];
    if (!type.bits) {
      const value = Number(BigInt.asIntN(20, seed)) / 8;
      return { path, c: String(value), expected: value };
    }
    const value = (type.signed ? BigInt.asIntN : BigInt.asUintN)(width ?? type.bits, seed);
    return {
      path,
      c: `(${type.name})${BigInt.asUintN(64, value)}ULL`,
      expected: asBqnInteger(value),
    };
  });
}
