/**
 * A macro may count its arguments, or choose by their types with `_Generic`. It is then read once
 * for each number and each kind of value that it can be given, and the call picks among the results.
 */
import { sameType } from "../../constant/typing.js";
import { LIMITS, pastLimit } from "../../limits.js";
import type { ArgumentKind, MacroExpr, Overload } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import {
  type CType,
  floatType,
  type IntName,
  intType,
  pointerTo,
  qualify,
  unqualified,
  VOID,
} from "../../model/types.js";
import type { Macro } from "../../preprocess/macro.js";
import { closerOf, splitAtCommas, type Token } from "../../source/token.js";
import { intSize } from "../../target/target.js";
import type { Symbols } from "../symbols.js";
import { expandUse, PLACEHOLDER, REST } from "./expansion.js";

/** After more counts in a row than this that mean nothing, no greater one is tried. */
const WIDEST_GAP = 4;

/** `_Generic` has come to an argument that has no type yet. */
export class NeedsType extends Uncertain {
  constructor(readonly index: number) {
    super("it uses an argument as a type or a name, or depends on its type");
  }
}

/** Reads tokens, given what some arguments are converted to. Throws `Uncertain` or `NeedsType`. */
export type BodyReader = (
  tokens: readonly Token[],
  conversions: ReadonlyMap<number, CType>,
) => MacroExpr;

/** Whether all that a variadic macro does with its extra arguments is to put them in calls. */
export function passesExtrasOn(
  symbols: Symbols,
  macro: Macro,
  tokens: readonly Token[],
  standIns?: readonly Macro[],
): boolean {
  const inCall: boolean[] = [];
  for (const [i, { kind, text }] of tokens.entries()) {
    const before = tokens[i - 1] as Token | undefined;
    if (text === REST) {
      if (!inCall.at(-1) || !/^[(,][,)]$/.test(`${before?.text}${tokens[i + 1]?.text}`))
        return false;
    } else if (kind === "punct" && "([{".includes(text)) {
      inCall.push(text === "(" && (before?.kind === "name" || before?.text === ")"));
    } else if (kind === "punct" && ")]}".includes(text)) {
      inCall.pop();
    }
  }
  const fixed = (macro.params?.length ?? 1) - 1;
  const textOf = (all: readonly Token[]): string =>
    all.flatMap(({ text }) => (text === "," ? [] : `${text} `)).join("");
  return [0, 2].every((extras) => {
    const use = attempt(() => expandUse(symbols, macro, { extras, standIns }));
    if (use instanceof Uncertain) return extras === 0;
    const names = Array.from({ length: extras }, (_, i) => `${PLACEHOLDER}${fixed + i} `);
    return textOf(use.tokens) === textOf(tokens).replaceAll(`${REST} `, names.join(""));
  });
}

/** The types that the `_Generic` selections in `tokens` tell apart. */
function associatedTypes(symbols: Symbols, tokens: readonly Token[]): CType[] {
  return tokens.flatMap(({ text }, i) => {
    if (text !== "_Generic") return [];
    const choices = splitAtCommas(tokens.slice(i + 2, closerOf(tokens, i + 1))).slice(1);
    return choices.flatMap((choice) => {
      const name = choice.slice(
        0,
        Math.max(
          0,
          choice.findIndex((token) => token.text === ":"),
        ),
      );
      const type = name[0] && symbols.startsType(name[0]) && attempt(() => symbols.typeName(name));
      return !type || type instanceof Uncertain ? [] : symbols.types.resolve(type);
    });
  });
}

/**
 * For each kind of argument, the C types to try until a selection has a choice for one. The first is
 * that of a literal. A pointer or a list does not show its type, so there must be only one to take.
 */
function typesToTry(symbols: Symbols, tokens: readonly Token[]): [ArgumentKind, CType[]][] {
  const isLong = intSize(symbols.target, "long") === 8;
  const integers = (...names: IntName[]): CType[] => names.map(intType);
  const signed = isLong ? integers("long", "long long") : integers("long long");
  const unsigned = isLong
    ? integers("unsigned long", "unsigned long long")
    : integers("unsigned long long");
  const floats = (["double", "long double", "float"] as const).map(floatType);
  const [char, constChar] = [intType("char"), qualify(intType("char"), { const: true })];
  const associated = associatedTypes(symbols, tokens);
  const targetOf = (type: CType): CType =>
    type.kind === "pointer" ? unqualified(symbols.types.resolve(type.to)) : type;
  const only = (types: readonly CType[]): CType[] =>
    types.every((type) => sameType(symbols, targetOf(type), targetOf(types[0])))
      ? types.slice(0, 1)
      : [];
  const pointers = associated.filter(({ kind }) => kind === "pointer");
  const notText = pointers.filter((type) => !sameType(symbols, targetOf(type), char));
  const compound = associated.filter(({ kind }) => kind === "record" || kind === "complex");
  return [
    [
      "int",
      [intType("int"), ...signed, ...floats, ...integers("long", "unsigned int"), ...unsigned],
    ],
    ["long", [...signed, ...floats, ...unsigned]],
    ["unsigned long", [...unsigned, ...floats]],
    ["double", floats],
    ["string", [pointerTo(char), pointerTo(constChar)]],
    [
      "pointer",
      pointers.length > 0 ? only(notText.length > 0 ? notText : pointers) : [pointerTo(VOID)],
    ],
    ["list", only(compound.length > 0 ? compound : notText)],
  ];
}

class Selector {
  private readings = 0;
  private tried: [ArgumentKind, CType[]][] | undefined;

  constructor(
    private readonly symbols: Symbols,
    private readonly tokens: readonly Token[],
    private readonly count: number,
    private readonly read: BodyReader,
  ) {}

  /** The overloads that there are once the arguments that are declared have their types. */
  overloads(conversions: ReadonlyMap<number, CType>): Overload[] {
    if (++this.readings > LIMITS.macroReadings)
      throw new Uncertain(pastLimit("the number of its choices", LIMITS.macroReadings));
    const body = attempt(() => this.read(this.tokens, conversions));
    if (!(body instanceof Uncertain)) return [{ count: this.count, tests: [], body }];
    if (!(body instanceof NeedsType)) throw body;
    const { index } = body;
    const alike = new Map<string, { kinds: ArgumentKind[]; overloads: Overload[] }>();
    let fault = new Uncertain("no choice of _Generic matches");
    this.tried ??= typesToTry(this.symbols, this.tokens);
    for (const [kind, types] of this.tried) {
      const overloads = attempt(() => this.withFirstOf(types, index, conversions));
      if (overloads instanceof Uncertain) {
        if (this.readings > LIMITS.macroReadings) throw overloads;
        if (kind === "double") fault = overloads;
        continue;
      }
      const key = JSON.stringify(overloads);
      alike.set(key, { kinds: [...(alike.get(key)?.kinds ?? []), kind], overloads });
    }
    if (alike.size === 0) throw fault;
    return [...alike.values()].flatMap(({ kinds, overloads }) =>
      overloads.map((one) => ({ ...one, tests: [{ index, kinds }, ...one.tests] })),
    );
  }

  private withFirstOf(
    types: readonly CType[],
    index: number,
    conversions: ReadonlyMap<number, CType>,
  ): Overload[] {
    const { symbols } = this;
    let fault = new Uncertain("no choice of _Generic matches");
    for (const [position, type] of types.entries()) {
      const converted = position > 0 && type.kind !== "pointer";
      const result = attempt(() =>
        symbols.withLocals(() => {
          symbols.declareLocal(PLACEHOLDER + index, { kind: "argument", own: false, type });
          return this.overloads(converted ? new Map(conversions).set(index, type) : conversions);
        }),
      );
      if (!(result instanceof Uncertain)) return result;
      fault = result;
      if (!fault.message.includes("_Generic")) break;
    }
    throw fault;
  }
}

/** The overloads of a macro with `count` arguments that expands to `tokens`. */
export function overloadsByType(
  symbols: Symbols,
  tokens: readonly Token[],
  count: number,
  read: BodyReader,
): Overload[] {
  return new Selector(symbols, tokens, count, read).overloads(new Map());
}

export function overloadsByCount(symbols: Symbols, macro: Macro, read: BodyReader): Overload[] {
  const fixed = (macro.params?.length ?? 1) - 1;
  const overloads: Overload[] = [];
  let fault: Uncertain | undefined;
  for (let extras = 0, gap = 0; extras <= LIMITS.countedArguments && gap <= WIDEST_GAP; extras++) {
    const found = attempt(() =>
      overloadsByType(symbols, expandUse(symbols, macro, { extras }).tokens, fixed + extras, read),
    );
    gap = found instanceof Uncertain ? gap + 1 : 0;
    if (!(found instanceof Uncertain)) overloads.push(...found);
    else if (/exceeds the limit/.test(found.message)) throw found;
    else if (extras > 0) fault ??= found;
  }
  // With no extras many macros lose whatever made them unreadable, and with it their purpose.
  if (fault && overloads.every(({ count }) => count === fixed)) throw fault;
  return overloads;
}
