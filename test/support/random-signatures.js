// Random function types, with C on the other side of each: a caller for a callback, and a callee
// for a call through a pointer. Values reach BQN and leave it through memory too, so a fault in one
// direction cannot cancel one in the other.
import fc from "fast-check";
import {
  assignments,
  FLOATS,
  INTEGERS,
  leavesOf,
  PRELUDE,
  recordArbitrary,
  recordText,
} from "./random-records.js";

const PLAIN = [...INTEGERS, ...FLOATS, ...FLOATS, ...FLOATS, { name: "void *" }];
const WIDE = ["long double", "__int128", "float _Complex", "double _Complex"]
  .concat("long double _Complex", "vector8", "vector16")
  .map((name) => ({ name }));
const EXTRAS = ["int", "double", "long long"];
const within = (count, most) => count > 0 && count <= most;

/** `usable` picks the types, as C text, that the other side's compiler can be trusted with. */
export function signatureArbitrary({ conventions, usable }) {
  const isFillable = (record) => !/va_list|_Atomic|vector32|raised/.test(recordText(record, "R"));
  const records = (exotic, most) =>
    recordArbitrary({ exotic })
      .filter((record) => isFillable(record) && within(leavesOf(record).length, most))
      .map((record) => ({ record }));
  const type = fc
    .oneof(
      { weight: 6, arbitrary: fc.constantFrom(...PLAIN) },
      { weight: 1, arbitrary: fc.constantFrom(...WIDE) },
      { weight: 1, arbitrary: records(false, 20) },
      { weight: 3, arbitrary: records(false, 4) },
      { weight: 1, arbitrary: records(true, 3) },
    )
    .filter((one) => usable(one.name ?? recordText(one.record, "R")));
  const extras = fc.array(fc.constantFrom(...EXTRAS), { minLength: 1, maxLength: 12, size: "max" });
  return fc.noBias(
    fc.record({
      result: fc.option(type, { freq: 8 }),
      params: fc.array(type, { maxLength: 14, size: "max" }),
      extras: fc.oneof(...Array(4).fill(fc.constant([])), extras),
      convention: fc.constantFrom("", "", ...conventions),
      spelt: fc.boolean(),
      seeds: fc.array(fc.bigInt(0n, 2n ** 64n - 1n), { minLength: 7, maxLength: 7 }),
    }),
  );
}

/** `[member, value]` for each scalar of a value of `type`, in C. */
function scalarsOf(type, seeds) {
  const record = type.record ?? { members: [{ type }] };
  const leaves = leavesOf(record);
  return assignments(record, seeds).flatMap(({ path, c }, i) => {
    const { name, bits } = leaves[i].type;
    const member = type.record ? `.${path}` : "";
    const lane = name === "vector4" ? "char" : "int";
    if (name.startsWith("vector"))
      return [0, 1].map((k) => [`${member}[${k}]`, `(${lane})((int)${c} + ${k})`]);
    if (name.includes("_Complex")) return [[member, `(${c} + 2.5i)`]];
    if (name === "__int128") return [[member, `((__int128)${c} * 0x123456789abcdefLL * 64)`]];
    return [[member, bits || /float|double/.test(name) ? c : `(${name})(long long)${c}`]];
  });
}

/** What C needs for the signature with the index `i`. Its values are numbered, the result first. */
function caseText({ result, params, extras, convention, seeds }, i) {
  // `va_start` needs a last parameter that is not promoted.
  const types = [result, ...params, ...(extras.length > 0 ? [{ name: "int" }] : [])];
  const names = types.map((_, k) => `T${i}_${k}`);
  const values = types.flatMap((type, k) => (type ? [k] : []));
  const args = values.filter((k) => k > 0);
  const scalars = (k) => scalarsOf(types[k], [...seeds.slice(k % 7), ...seeds]);
  const same = (k, value) =>
    ["1", ...scalars(k).map(([at, c]) => `${value}${at} == ${c}`)].join(" && ");
  const attribute = convention && `__attribute__((${convention}))`;
  const list = (items) => [...items, ...(extras.length > 0 ? ["..."] : [])].join(", ") || "void";
  const va = `__builtin_${convention.replace("abi", "")}va`;
  const extrasMatch = [
    "1",
    ...extras.map((type, k) => `__builtin_va_arg(list, ${type}) == ${k - 3}`),
  ].join(" && ");
  const spelling = `${names[0]} (${attribute} *)(${list(args.map((k) => names[k]))})`;
  const header = [
    ...types.map((type, k) =>
      type?.record
        ? recordText(type.record, names[k])
        : `typedef ${type?.name ?? "void"} ${names[k]};`,
    ),
    `typedef ${spelling.replace("*)", `*F${i})`)};`,
    `void *value${i}(int k), *callee${i}(void); int holds${i}(int k, const void *p);`,
    `int caller${i}(void *f), called${i}(void), extras${i}(void *list);`,
  ];
  const call = `((F${i})f)(${[...args.map((k) => `*(${names[k]} *)value${i}(${k})`), ...extras.map((type, k) => `(${type})${k - 3}`)]})`;
  const source = [
    `void *value${i}(int k) {`,
    ...values.map((k) => {
      const sets = scalars(k).map(([at, c]) => `v${at} = ${c};`);
      return `if (k == ${k}) { static ${names[k]} v; ${sets.join(" ")} return &v; }`;
    }),
    "return 0; }",
    `int holds${i}(int k, const void *p) {`,
    ...values.map((k) => `if (k == ${k}) return ${same(k, `(*(${names[k]} *)p)`)};`),
    "return 0; }",
    `int caller${i}(void *f) { ${result ? `${names[0]} r = ${call}; return holds${i}(0, &r);` : `${call}; return 1;`} }`,
    `int extras${i}(void *p) { ${va}_list list; TAKE_LIST(list, p); return ${extrasMatch}; }`,
    `static int right${i}; int called${i}(void) { return right${i}; }`,
    `static ${names[0]} ${attribute} f${i}(${list(args.map((k) => `${names[k]} a${k}`))}) {`,
    `right${i} = ${["1", ...args.map((k) => same(k, `a${k}`))].join(" && ")};`,
    ...(extras.length > 0
      ? [`${va}_list list; ${va}_start(list, a${args.at(-1)}); right${i} &= ${extrasMatch};`]
      : []),
    result ? `return *(${names[0]} *)value${i}(0); }` : "}",
    `void *callee${i}(void) { return f${i}; }`,
  ];
  return { header, source, spelling, names, args };
}

// A list that is one pointer is passed as that; any other, by its address.
const TAKE_LIST = `#define TAKE_LIST(list, p) __builtin_memcpy(&list, sizeof list == 8 ? (void *)&p : p, sizeof list)`;

export const SETUP = `⟨ffi⟩ ← l ← •Import "r.bqn"
  Stored ← {name 𝕊 value: name ffi.Copy ⟨value⟩}`;

/** The C files, and for each signature its C text and a BQN expression that gives only ones. */
export function signatureLibrary(signatures) {
  const cases = signatures.map(caseText);
  const prelude = PRELUDE.replace(" : long long { WIDE }", " { WIDE = 1LL << 40 }");
  const files = {
    "r.h": [prelude, ...cases.flatMap(({ header }) => header)].join("\n"),
    "r.c": ['#include "r.h"', TAKE_LIST, ...cases.flatMap(({ source }) => source)].join("\n"),
  };
  const programs = cases.map(({ header, spelling, names, args }, i) => {
    const { result, extras, spelt } = signatures[i];
    const variadic = extras.length > 0;
    const read = (k) => `"${names[k]}" ffi.Read l.Value${i} ${k}`;
    const holds = (k, value) => `l.Holds${i} ⟨${k}, "${names[k]}" Stored ${value}⟩`;
    const listed = (items) => (items.length === 1 ? `(${items[0]})` : `⟨${items}⟩`);
    const given = [...args.map((k) => `a${k}`), ...(variadic ? ["list"] : [])];
    const checks = [
      ...args.map((k) => holds(k, `a${k}`)),
      ...(variadic ? [`l.Extras${i} list`] : []),
    ];
    const sent = [...args.map(read), ...extras.map((_, k) => `${k}-3`)];
    const expression = `type ← "${spelt ? spelling : `F${i}`}" ⋄ seen ← ⟨0⟩
      Callback ← {${given.length === 1 ? given[0] : `⟨${given}⟩`} ← 𝕩 ⋄ seen ↩ ⟨${checks}⟩ ⋄ ${result ? read(0) : 0}}
      answered ← l.Caller${i} type ffi.Callback callback
      f ← type ffi.Function l.Callee${i} ⟨⟩
      r ← ${variadic ? `⟨${extras.map((type) => `"${type}"`)}⟩` : ""} F ${listed(sent)}
      ⟨∧´seen, answered, l.Called${i} ⟨⟩, ${result ? holds(0, "r") : 1}⟩`;
    return { text: header.slice(0, -2).join("\n"), expression };
  });
  return { files, programs };
}
