// Random declarations and shapes: C sees the right extents, or is not called.
import { expect } from "@jest/globals";
import fc from "fast-check";
import {
  CHECKED,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  has,
  scaled,
  SEED,
  testIf,
} from "../support/index.js";

const SIZES = ["a", "b", "c"];
const ELEMENTS = ["double", "float", "int", "unsigned char", "short", "long", "unsigned"];
/** Each has its C text and its value, from two sizes. No value is given where an operand is negative. */
const FORMULAS = [
  [(x) => x, (x) => x],
  [(x) => x, (x) => x],
  [(x) => x, (x) => x],
  [() => "2", () => 2],
  [(x) => `2*${x}+1`, (x) => 2 * x + 1],
  [(x, y) => `${x}-${y}+1`, (x, y) => x - y + 1],
  [(x, y) => `${x}*${y}`, (x, y) => x * y],
  [(x, y) => `(${x}-${y})/2+1`, (x, y) => (x < y ? NaN : Math.trunc((x - y) / 2) + 1)],
  [(x, y) => `(${x}<${y}?${x}:${y})`, Math.min],
  [(x) => `${x}%3<<1`, (x) => (x % 3) * 2],
];

const size = fc.constantFrom(...SIZES);
const declaration = fc.record({
  types: fc.tuple(
    ...SIZES.map(() => fc.constantFrom("int", "unsigned", "long", "unsigned long", "short")),
  ),
  arrays: fc.array(
    fc.record({
      element: fc.constantFrom(...ELEMENTS),
      way: fc.constantFrom("in", "in", "inOut", "out"),
      noted: fc.boolean(),
      extents: fc.array(fc.tuple(fc.constantFrom(...FORMULAS), size, size), {
        minLength: 1,
        maxLength: 3,
      }),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  /** Sizes for each call, and which array then gets a wrong shape, if any. */
  calls: fc.array(
    fc.record({
      sizes: fc.record(
        Object.fromEntries(SIZES.map((name) => [name, fc.integer({ min: 0, max: 4 })])),
      ),
      spoilt: fc.integer({ min: 0, max: 5 }),
      spoil: fc.constantFrom(
        (s) => [...s, 1],
        (s) => s.slice(1),
        (s) => s.with(-1, s.at(-1) + 1),
      ),
    }),
    { minLength: 6, maxLength: 6 },
  ),
});

const textsOf = ({ extents }) => extents.map(([[text], x, y]) => text(x, y));
const shapeOf = ({ extents }, sizes) =>
  extents.map(([[, value], x, y]) => value(sizes[x], sizes[y]) + 0);
const count = (shape) => shape.reduce((product, length) => product * length, 1);
const listOf = (items) => `⟨${items.join(",")}⟩`;

/** C records its sizes, sums what goes in, and numbers what comes out, all by the extents as it computes them. */
function functionText({ types, arrays }, name) {
  const params = arrays.map((array, i) => {
    const { element, way, noted } = array;
    const type = `${way === "in" ? "const " : ""}${element}`;
    const brackets = textsOf(array)
      .map((text) => `[${text}]`)
      .join("");
    const out = way === "out" ? "out " : "";
    return noted
      ? `${type} *x${i} /* ${out}${brackets} */`
      : `${type} x${i}${brackets} ${out && "/* out */"}`;
  });
  const loops = arrays.map((array, i) => {
    const place = `((${array.element} *)x${i})[i]`;
    const write = array.way === "in" ? "" : `${place} = i % 100;`;
    const total = textsOf(array)
      .map((text) => `(long)(${text})`)
      .join("*");
    return `for (long i = 0; i < ${total}; i++) { sum += ${place}; ${write} }`;
  });
  const sizes = SIZES.map((one, i) => `${types[i]} ${one}`);
  return `long ${name}(${[...sizes, ...params].join(", ")}) {
    long sum = 0; seen = 1000 + 100*a + 10*b + c; ${loops.join(" ")} return sum; }`;
}

/** The call, and what the declaration means for it: what C sees and the answer, or that C is not called. */
function trial({ arrays }, name, { sizes: meant, spoilt, spoil }) {
  const given = arrays.map((array, i) => {
    const shape = shapeOf(array, meant).map((length) => (length >= 0 ? length : 0));
    return array.way === "out" ? undefined : i === spoilt ? spoil(shape) : shape;
  });
  const measured = {};
  arrays.forEach((array, i) =>
    textsOf(array).forEach((text, axis) => {
      if (given[i] && SIZES.includes(text)) measured[text] ??= given[i][axis] ?? NaN;
    }),
  );
  const sizes = { ...meant, ...measured };
  const shapes = arrays.map((array) => shapeOf(array, sizes));
  const args = [
    ...SIZES.filter((one) => !(one in measured)).map((one) => meant[one]),
    ...given.flatMap((shape) => (shape ? `${listOf(shape)}⥊1` : [])),
  ];
  const call = `s.${name} _try ${args.length === 1 ? args[0] : listOf(args)}`;
  const fits = (shape, i) =>
    shape.every((length) => length >= 0) && `${given[i] ?? shape}` === `${shape}`;
  if (!shapes.every(fits)) return [call, [0, "refused"]];
  const sum = given.reduce((total, shape) => total + (shape ? count(shape) : 0), 0);
  const back = shapes.filter((_, i) => arrays[i].way !== "in").map((shape) => [shape, 1]);
  return [call, [1000 + 100 * sizes.a + 10 * sizes.b + sizes.c, [sum, ...back]]];
}

const SETUP = `s ← (l ← •Import "l.bqn").shaped
Summary ← {⟨⊑𝕩⟩ ∾ {⟨≢𝕩, (⥊𝕩)≡100|↕≠⥊𝕩⟩}¨ 1↓⥊𝕩}
_try ← {answer ← Summary∘𝔽⎊"refused" 𝕩 ⋄ ⟨l.Take_seen ⟨⟩, answer⟩}`;

testIf(has.bqn && has.gcc).each([
  ["full", [], {}],
  ["checked", [], CHECKED],
  ["bare", ["--bare"], {}],
])("C sees the right extents, or is not called: %s", (_, flags, env) => {
  const all = fc.sample(fc.noBias(declaration), { seed: SEED, numRuns: scaled(120) });
  const source = [
    "static int seen; int take_seen(void) { int was = seen; seen = 0; return was; }",
    ...all.map((one, i) => functionText(one, `F${i}`)),
  ].join("\n");
  const folder = folderWith({ "l.h": source });
  gcc(folder, "-w", "-shared", "-fPIC", "-xc", "l.h", "-o", "libl.so");
  generate(folder, "l.h", "-l", "./libl.so", "--skip", "seen", "--strict", ...flags, "-o", "l.bqn");
  const trials = all.flatMap((one, i) => one.calls.map((call) => trial(one, `F${i}`, call)));
  const calls = trials.map(([call]) => call);
  const results = evaluateBqn(folder, SETUP, calls, { env });
  expect(calls.map((call, i) => [call, results[i]])).toEqual(trials);
  const refused = trials.filter(([, [seen]]) => seen === 0).length / trials.length;
  expect(refused).toBeGreaterThan(0.2);
  expect(refused).toBeLessThan(0.8);
});
