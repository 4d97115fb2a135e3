/**
 * The compiler's built-in functions that take operands of any type: atomics, and arithmetic that
 * reports overflow. Each is spelt as assignments with the same types. That is enough to find a
 * macro's signature, and it leaves the work to the shim, which compiles the macro as it is written.
 */
import type { Expr } from "../../constant/expr.js";
import type { BinaryOperator } from "../../model/api.js";
import { type CType, INT, intType, VOID } from "../../model/types.js";

const cast = (type: CType, operand: Expr): Expr => ({ op: "cast", type, operand });
export const discarded = (operand: Expr): Expr => cast(VOID, operand);
const ZERO: Expr = { op: "value", value: { kind: "int", type: INT, value: 0n } };
export const NOTHING = discarded(ZERO);
/** Has an effect that only the compiler can bring about. */
export const OPAQUE: Expr = { op: "statement", parts: [] };
const FLAG = cast(intType("bool"), ZERO);

const at = (operand: Expr): Expr => ({ op: "dereference", operand });
const store = (pointer: Expr, value: Expr, operator?: BinaryOperator): Expr => ({
  op: "assign",
  target: at(pointer),
  value,
  ...(operator && { operator }),
});
const inTurn = (...parts: Expr[]): Expr =>
  parts.reduce((left, right) => ({ op: "binary", operator: ",", left, right }));

interface Intrinsic {
  readonly names: RegExp;
  /** How many arguments `spelt` takes. Those after them are integers, such as a memory order. */
  readonly operands: number;
  spelt(...operands: Expr[]): Expr;
}

const changing = (words: string, operator: BinaryOperator): Intrinsic => ({
  names: new RegExp(
    `^__(?:atomic|sync)_(?:fetch_(?:and_)?(?:${words})|(?:${words})_(?:and_)?fetch)$`,
  ),
  operands: 2,
  spelt: (place, by) => store(place, by, operator),
});

const INTRINSICS: readonly Intrinsic[] = [
  changing("add|sub", "+"),
  changing("and|or|xor|nand", "&"),
  { names: /^__atomic_load_n$/, operands: 1, spelt: at },
  { names: /^__atomic_store_n$/, operands: 2, spelt: (place, x) => discarded(store(place, x)) },
  {
    names: /^__atomic_(?:load|store)$/,
    operands: 2,
    spelt: (place, other) => discarded(store(other, at(place))),
  },
  {
    names: /^__(?:atomic_exchange_n|sync_lock_test_and_set)$/,
    operands: 2,
    spelt: (place, x) => store(place, x),
  },
  { names: /^__sync_lock_release$/, operands: 1, spelt: (place) => discarded(store(place, ZERO)) },
  {
    names: /^__atomic_compare_exchange_n$/,
    operands: 3,
    spelt: (place, old, x) => inTurn(store(old, at(place)), store(place, x), FLAG),
  },
  {
    names: /^__sync_val_compare_and_swap$/,
    operands: 3,
    spelt: (place, old, x) => inTurn(store(place, old), store(place, x)),
  },
  {
    names: /^__sync_bool_compare_and_swap$/,
    operands: 3,
    spelt: (place, old, x) => inTurn(store(place, old), store(place, x), FLAG),
  },
  {
    names: /^__(?:sync_synchronize|atomic_(?:thread|signal)_fence|builtin_ia32_pause)$/,
    operands: 0,
    spelt: () => NOTHING,
  },
  {
    names: /^__builtin_(?:add|sub|mul)_overflow$/,
    operands: 3,
    spelt: (left, right, result) =>
      inTurn(store(result, { op: "binary", operator: "|", left, right }), FLAG),
  },
];

/** What stands for a call of `name`, if that is one of these. */
export function intrinsicCall(name: string, args: readonly Expr[]): Expr | undefined {
  // It only tells the optimizer what cannot happen.
  if (name === "__builtin_unreachable") return NOTHING;
  const found = INTRINSICS.find(({ names }) => names.test(name));
  if (!found || args.length < found.operands) return undefined;
  const orders = args.slice(found.operands).map((order) => cast(INT, order));
  return inTurn(OPAQUE, ...orders, found.spelt(...args));
}
