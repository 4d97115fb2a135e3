/**
 * Prints the namespace `shaped`, for full and for bare bindings. Each array function is what a person
 * would write: it measures its arrays, checks their shapes, and makes the call.
 *
 *   Product ⇐ {
 *     𝕊 a‿b: a 𝕊 b ;
 *     a 𝕊 b:
 *       m‿k ← 2↑≢a
 *       ·‿n ← 2↑≢b
 *       (2==a) ∧ k‿n≡≢b ?
 *       ⊑C_product ⟨m, k, n, a, b, "product: c[m][n]" Room m‿n⟩ ;
 *     a 𝕊 b: "product: expected a[m][k], b[k][n], got the shapes" Misfit ⟨≢a, ≢b⟩ ;
 *     !"expected a[m][k] Product b[k][n]"
 *   }
 */
import { aligned, type ByTarget, firstOf } from "../../bind/merge.js";
import { asFunction, bqnName, takeFresh } from "../../bind/names.js";
import type { ArrayFunction, Plan } from "../../bind/plan.js";
import {
  type ArrayRole,
  callOf,
  isArray,
  isGiven,
  isNatural,
  labelOf,
  type ArrayShape,
  usageOf,
} from "../../bind/shaped.js";
import { type Amount, parametersIn, spellAmount } from "../../model/amounts.js";
import { listOf, printable, stringLiteral } from "../literals.js";
import type { Platforms } from "../platforms.js";
import { amountText } from "./amounts.js";

/** What `shaped` may define for itself. */
const OWN = {
  Room: `{1=≡𝕩 ? 𝕩≡⌊|𝕩 ? 2e9>×´𝕩 ? 𝕩 ; !𝕨∾" cannot have the shape "∾•Repr 𝕩}`,
  Misfit: `{!𝕨∾1↓∾(", "∾•Repr)¨𝕩}`,
} as const;

/** One array function, while it is printed. */
export interface Scope {
  readonly shape: ArrayShape;
  /** The bound C function, spelt as a function. */
  readonly callee: string;
  /** The BQN name of each parameter. */
  readonly names: readonly string[];
  readonly fresh: (name: string) => string;
  /** For an array, an expression for its shape. One that is to be made is checked, unless that cannot fail. */
  readonly extentsOf: (index: number) => string;
  /** For any other parameter, an expression for its value. */
  readonly valueOf: (index: number) => string;
}

/** What differs between full and bare bindings. */
export interface Dialect {
  /** The keys of the names that the bindings export, and of those that the functions' bodies may use. */
  readonly reserved: ReadonlySet<string>;
  readonly helpers: ReadonlySet<string>;
  /** An expression for the function that calls C. */
  readonly binding: (entry: ArrayFunction) => string;
  /** The function that gives the shape of an array of records or arrays, where `≢` will not do. */
  readonly measure?: string;
  /** The lines that make the call, and give the answer. */
  readonly call: (entry: ArrayFunction, scope: Scope) => string[];
}

function measured({ compound, extents }: ArrayRole, name: string, { measure }: Dialect): string {
  return compound && measure
    ? `${stringLiteral(compound)}‿${extents.length} ${measure} ${name}`
    : `≢${name}`;
}

/** The lines that measure the arrays, and the tests that their shapes must then pass. */
function measuring(
  { shape: { roles }, names, fresh }: Scope,
  dialect: Dialect,
): [string[], string[]] {
  const lines: string[] = [];
  const tests: string[] = [];
  roles.forEach((role, array) => {
    if (!isArray(role) || role.is === "out") return;
    const { extents } = role;
    const rank = extents.length;
    const name = names[array];
    const shape = role.compound && dialect.measure ? fresh(`${name}Shape`) : `≢${name}`;
    const isPlain = shape === `≢${name}`;
    if (!isPlain) lines.push(`${shape} ← ${measured(role, name, dialect)}`);
    const axes = extents.map((extent, axis) => {
      const own = extent.kind === "parameter" ? roles[extent.index] : undefined;
      const isSource = own?.is === "measured" && own.array === array && own.axis === axis;
      return isSource ? amountText(extent, names) : "·";
    });
    if (axes.some((name) => name !== "·")) {
      const many = `${rank === 1 ? `⟨${axes[0]}⟩` : axes.join("‿")} ← ${rank}↑${shape}`;
      lines.push(rank === 1 && isPlain ? `${axes[0]} ← ≠${name}` : many);
    }
    const wanted = listOf(extents.map((extent) => amountText(extent, names)));
    const rankTest = isPlain ? `${rank}==${name}` : `${rank}=≠${shape}`;
    tests.push(axes.includes("·") ? `${wanted}≡${shape}` : rankTest);
  });
  return [lines, tests];
}

/** The last body, which says what the arguments should have been and what they were. */
function refusal(
  shape: ArrayShape,
  names: readonly string[],
  dialect: Dialect,
  misfit: string,
): string {
  const { cName, roles, bounds } = shape;
  const tested = [
    ...roles.flatMap((role) => (isArray(role) && isGiven(role) ? role.extents : [])),
    ...bounds.map(({ amount }) => amount),
  ].flatMap(parametersIn);
  const shown = roles.flatMap((role, i) => {
    if (isArray(role) && isGiven(role))
      return [[labelOf(shape, i), measured(role, names[i], dialect)]];
    return role.is === "passed" && tested.includes(i) ? [[shape.names[i], names[i]]] : [];
  });
  const limits = bounds.map(({ amount, below }) => {
    const spelled = spellAmount(amount, shape.names);
    return below ? `0 ≤ ${spelled} < ${below}` : `${spelled} ≥ 0`;
  });
  const wanted = shown.map(([label]) => label).join(", ");
  const where = limits.length > 0 ? ` where ${limits.join(" and ")}` : "";
  const isAllShapes = shown.every(([label]) => label.includes("["));
  const what = isAllShapes ? ` the shape${shown.length > 1 ? "s" : ""}` : "";
  const values = listOf(shown.map(([, value]) => value));
  return `${stringLiteral(`${cName}: expected ${wanted}${where}, got${what}`)} ${misfit} ${values}`;
}

class Namespace {
  /** The keys of the names that a parameter must not hide. */
  private readonly taken: Set<string>;
  private readonly own: Readonly<Record<keyof typeof OWN, string>>;
  private readonly used = new Set<keyof typeof OWN>();

  constructor(
    private readonly dialect: Dialect,
    private readonly platforms: Platforms,
  ) {
    this.taken = new Set(dialect.helpers);
    this.own = { Room: this.fresh("Room"), Misfit: this.fresh("Misfit") };
  }

  private fresh(name: string): string {
    return takeFresh(this.taken, name, this.dialect.reserved);
  }

  private use(helper: keyof typeof OWN): string {
    this.used.add(helper);
    return this.own[helper];
  }

  definitions(): string[] {
    return [...this.used].map((helper) => `  ${this.own[helper]} ← ${OWN[helper]}`);
  }

  private scopeOf(shape: ArrayShape, callee: string): Scope {
    const taken = new Set<string>();
    const { roles } = shape;
    const fresh = (name: string): string => takeFresh(taken, name, this.taken);
    const names = shape.names.map((name) => fresh(bqnName(name)));
    const isSafe = (extent: Amount): boolean =>
      extent.kind !== "binary" && isNatural(extent, roles);
    return {
      shape,
      callee: asFunction(callee),
      names,
      fresh,
      extentsOf: (index) => {
        const { is, extents } = roles[index] as ArrayRole;
        const list = listOf(extents.map((extent) => amountText(extent, names)));
        const varying = extents.filter(({ kind }) => kind !== "number");
        if (is !== "out" || (varying.length < 2 && extents.every(isSafe))) return list;
        return `${stringLiteral(`${shape.cName}: ${labelOf(shape, index)}`)} ${this.use("Room")} ${list}`;
      },
      valueOf: (index) => {
        const role = roles[index];
        if (role.is !== "supplied") return names[index];
        if (role.value.kind === "text") return stringLiteral(role.value.value);
        return role.isPointer ? "@" : amountText(role.value, names);
      },
    };
  }

  private block(entry: ArrayFunction, callee: string): string {
    const { shape } = entry;
    const { dialect } = this;
    const scope = this.scopeOf(shape, callee);
    const { names } = scope;
    const [first, ...rest] = names.filter((_, i) => isGiven(shape.roles[i]));
    const header =
      rest.length > 0 ? `${first} 𝕊 ${rest.join("‿")}:` : `𝕊${first ? ` ${first}` : ""}:`;
    const [lines, tests] = measuring(scope, dialect);
    for (const { amount, below } of shape.bounds) {
      const text = amountText(amount, names);
      tests.push(`0≤${text}`, ...(below ? [`${below}>${text}`] : []));
    }
    if (tests.length > 0)
      lines.push(
        `${tests.map((test, i) => (i < tests.length - 1 ? `(${test})` : test)).join(" ∧ ")} ?`,
      );
    const usage = stringLiteral(`expected ${callOf(shape, asFunction(entry.name))}`);
    const bodies = [
      ...(rest.length > 0 ? [`𝕊 ${[first, ...rest].join("‿")}: ${first} 𝕊 ${rest.join("‿")}`] : []),
      [header, ...lines, ...dialect.call(entry, scope)].join("\n      "),
      ...(tests.length > 0
        ? [`${header} ${refusal(shape, names, dialect, this.use("Misfit"))}`]
        : []),
      ...(first ? [`!${usage}`] : []),
    ];
    return `{\n    ${bodies.join(" ;\n    ")}\n  }`;
  }

  functionLines(row: ByTarget<ArrayFunction>): string {
    const { dialect, platforms } = this;
    const { name, shape } = firstOf(row);
    const callee = this.fresh(`c_${name}`);
    const each = (print: (entry: ArrayFunction) => string): string[] =>
      row.map((entry) => (entry ? print(entry) : platforms.lacking(name)));
    const blocks = each((entry) => this.block(entry, callee));
    const isShared = blocks.every((text) => text === blocks[0]);
    return [
      `  # ${printable(usageOf(shape, asFunction(name)))}`,
      `  ${callee} ← ${platforms.pick(each(dialect.binding))}`,
      `  ${isShared ? asFunction(name) : name} ⇐ ${platforms.pick(blocks)}`,
    ].join("\n");
  }
}

/** Nothing, where no target has an array function. */
export function shapedLines(
  plans: readonly Plan[],
  dialect: Dialect,
  platforms: Platforms,
): string[] {
  const rows = aligned(
    plans.map(({ shaped }) => shaped.functions),
    ({ name }) => name,
  );
  if (rows.length === 0) return [];
  const namespace = new Namespace(dialect, platforms);
  const functions = rows.map((row) => namespace.functionLines(row));
  const parts = [namespace.definitions().join("\n"), ...functions];
  return [
    "\n# Array functions",
    `${plans[0].shaped.name} ⇐ {\n${parts.filter(Boolean).join("\n\n")}\n}`,
  ];
}
