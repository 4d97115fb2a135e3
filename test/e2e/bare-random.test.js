// Whatever runs on bare bindings gives the same values on full ones, for random signatures and arguments.
import { expect } from "@jest/globals";
import fc from "fast-check";
import { folderWith, scaled, SEED, testIf } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const NUMBERS = [
  ["char", 0, 127],
  ["signed char", -128, 127],
  ["unsigned char", 0, 255],
  ["_Bool", 0, 1],
  ["short", -32768, 32767],
  ["unsigned short", 0, 65535],
  ["int", -(2 ** 31), 2 ** 31 - 1],
  ["unsigned", 0, 2 ** 32 - 1],
  ["long", -1e9, 1e9],
  ["long long", -9e15, 9e15],
  ["unsigned long long", 0, 9e15],
  ["float", -1e5, 1e5],
  ["double", -1e15, 1e15],
];
const literal = (number) => String(number).replace("-", "¯");
const listOf = (items) => `⟨${items.join(",")}⟩`;

// A type has its C name, arbitrary BQN values, and C statements that read and write a place of it.
const numberType = ([name, min, max]) => ({
  name,
  hasBool: name === "_Bool",
  value: fc.oneof(fc.integer({ min, max }), fc.integer({ min: 0, max: 1 })).map(literal),
  read: (place) => `mix((long long)${place});`,
  write: (place) => `${place} = (${name})(next() % 2000 - ${min < 0 ? 1000 : 0});`,
});

function recordType(name, members) {
  const places = (base) =>
    members.flatMap(({ type, length }, i) =>
      Array.from({ length: length || 1 }, (_, k) => [
        type,
        `${base}.m${i}${length ? `[${k}]` : ""}`,
      ]),
    );
  const declared = members.map(
    ({ type, length, aligned }, i) =>
      `${type.name} m${i}${length ? `[${length}]` : ""}${aligned ? " __attribute__((aligned(8)))" : ""};`,
  );
  const values = members.map(({ type, length }) =>
    length
      ? fc.array(type.value, { minLength: length, maxLength: length }).map(listOf)
      : type.value,
  );
  const each = (verb) => (base) =>
    places(base)
      .map(([type, place]) => type[verb](place))
      .join(" ");
  return {
    name,
    hasBool: members.some(({ type }) => type.hasBool),
    text: `typedef struct { ${declared.join(" ")} } ${name};`,
    value: fc.tuple(...values).map(listOf),
    read: each("read"),
    write: each("write"),
  };
}

function randomTypes(sample) {
  const types = NUMBERS.map(numberType);
  for (let i = 0; i < 16; i++) {
    const member = fc.record({
      type: fc.constantFrom(...types.slice(0, NUMBERS.length + 4)),
      length: fc.constantFrom(0, 0, 0, 0, 2, 3),
      aligned: fc.integer({ min: 0, max: 25 }).map((n) => n === 13),
    });
    types.push(recordType(`R${i}`, sample(fc.array(member, { minLength: 1, maxLength: 4 }))));
  }
  return types;
}

/** Each is good for a pointer to two elements, or is a mistake that either may refuse. */
const AWKWARD_LISTS = ["@", "0", '"ab"', '"é⌽"', "2‿2⥊1", "1‿¯1", "1.5‿300", "⟨@,@⟩", "⟨0‿1,0‿1⟩"];
const AWKWARD_VALUES = ["¯1", "0.5", "'a'", "@", "1e10", "2⋆60", "0‿1", "<1"];
const TEXTS = ['""', '"abc"', '"é⌽𝕩"', '1↓"⌽abc"', "⟨⟩", "@", "97‿98", '2‿2⥊"abcd"'];
/** A `bool` that is neither 0 nor 1 is undefined in C, and bare bindings pass it on. */
const mostly = (type, usual, awkward) =>
  type.hasBool
    ? usual
    : fc.oneof(
        { weight: 12, arbitrary: usual },
        { weight: 1, arbitrary: fc.constantFrom(...awkward) },
      );

function parameter(kind, type, name) {
  if (kind === "value") {
    const value = mostly(type, type.value, AWKWARD_VALUES);
    return { text: `${type.name} ${name}`, body: type.read(name), value };
  }
  if (kind === "text") {
    const body = `if (${name}) for (const char *p = text = ${name}; *p; p++) mix(*p);`;
    return { text: `const char *${name}`, body, value: fc.constantFrom(...TEXTS) };
  }
  const element = kind === "void" ? numberType(NUMBERS[2]) : type;
  const places = [0, 1].map((i) => `((${element.name} *)${name})[${i}]`);
  const steps = places.flatMap((place) => [
    element.read(place),
    kind === "const" ? "" : element.write(place),
  ]);
  const list = fc.array(element.value, { minLength: 2, maxLength: 3 }).map(listOf);
  return {
    text: `${{ const: `const ${type.name}`, writable: type.name, void: "void" }[kind]} *${name}`,
    body: `if (${name}) { ${steps.join(" ")} }`,
    value: mostly(element, list, AWKWARD_LISTS),
    writes: kind !== "const",
  };
}

function randomFunction(sample, types, name) {
  const type = fc.constantFrom(...types);
  const kind = fc.constantFrom("value", "value", "value", "text", "const", "writable", "void");
  const params = sample(fc.array(fc.tuple(kind, type), { maxLength: 9, size: "small" })).map(
    ([how, of], i) => parameter(how, of, `p${i}`),
  );
  const result = sample(fc.oneof(type, type, fc.constantFrom("void", "const char *")));
  const endings = {
    void: "",
    "const char *": 'return text && *text ? text + 1 : next() % 2 ? "\\xc3\\xa9" : 0;',
  };
  const ending = endings[result] ?? `${result.name} r = {0}; ${result.write("r")} return r;`;
  const head = `${result.name ?? result} ${name}(${params.map(({ text }) => text).join(", ") || "void"})`;
  const variants = params.some(({ writes }) => writes) ? ["", "Ref", "Ref", "Ref"] : ["", "", ""];
  const calls = variants.map((variant) => {
    const args = sample(fc.tuple(...params.map(({ value }) => value)));
    return `l.Start ⟨⟩ ⋄ r ← l.${name}${variant} ${args.length === 1 ? args[0] : listOf(args)} ⋄ •Repr ⟨r, l.Next ⟨⟩⟩`;
  });
  const body = `const char *text = 0; ${params.map((one) => one.body).join(" ")} ${ending}`;
  return { head, definition: `${head} { ${body} }`, calls };
}

const STATE = `static unsigned long long state;
static void mix(long long value) { state = (state ^ value) * 1099511628211ull + 1; }
int next(void) { mix(0); return state >> 40; }
void start(void) { state = 0; }`;

onPlatforms("bare and full bindings", (on) => {
  testIf(on.available)("give the same values", () => {
    let seed = Math.imul(SEED, 1_000_003);
    const sample = (arbitrary) => fc.sample(fc.noBias(arbitrary), { seed: seed++, numRuns: 1 })[0];
    const types = randomTypes(sample);
    const functions = Array.from({ length: scaled(150) }, (_, i) =>
      randomFunction(sample, types, `F${i}`),
    );
    const header = [
      ...types.flatMap(({ text }) => text ?? []),
      "int next(void); void start(void);",
    ];
    const folder = folderWith({
      "l.h": [...header, ...functions.map(({ head }) => `${head};`)].join("\n"),
      "l.c": ['#include "l.h"', STATE, ...functions.map(({ definition }) => definition)].join("\n"),
    });
    const library = on.buildLibrary(folder, "l", "-w", "-Wno-psabi", "l.c");
    const calls = functions.flatMap((one) => one.calls);
    const [bare, full] = [["--bare"], []].map((flags) => {
      on.generate(folder, "l.h", "-l", library, ...flags, "-o", "l.bqn");
      return on.evaluateBqn(folder, 'l ← •Import "l.bqn"', calls);
    });
    const ran = calls.map((call, i) => ({ call, i })).filter(({ i }) => !bare[i].error);
    const withValues = (values) => ran.map(({ call, i }) => [call, values[i]]);
    expect(withValues(bare)).toEqual(withValues(full));
    expect(ran.length).toBeGreaterThan(calls.length / 3);
    expect(ran.filter(({ call }) => call.includes("Ref")).length).toBeGreaterThan(
      calls.length / 10,
    );
  });
});
