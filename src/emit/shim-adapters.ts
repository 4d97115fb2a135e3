/** Prints the shim's adapters (see `src/bind/adapters.ts`), which `callbacks/adapters.bqn` uses. */
import type { Adapter } from "../bind/adapters.js";
import { spell } from "../model/spell.js";
import type { TypeTable } from "../model/type-table.js";
import { forwardedParts, forwarder } from "./shim-forwarder.js";

const REPEATERS = [
  `#define H2BQN_16(F, n) ${[..."0123456789abcdef"].map((digit) => `F(n##${digit})`).join(" ")}`,
  `#define H2BQN_256(F) ${[..."0123456789abcdef"].map((digit) => `H2BQN_16(F, 0x${digit})`).join(" ")}`,
];

function oneAdapter(types: TypeTable, { type, passing }: Adapter, number: number): string {
  const parts = forwardedParts(types, type, passing);
  const { returns, params } = parts;
  const own = `h2bqn_adapter${number}`;
  const convention = type.convention ? `__attribute__((${type.convention})) ` : "";
  const declared = params.map((param, i) => spell(param, `a${i}_`)).join(", ") || "void";
  const head = (name: string): string => convention + spell(returns, `${name}(${declared})`);
  const gives = returns.kind !== "void";
  const addresses = [gives ? "&r_" : "0", ...params.map((_, i) => `(void *)&a${i}_`)];
  const onward = `${own}_thunks[i_](${addresses.join(", ")});`;
  return `
/* A call goes to the function that was last aimed at. */
typedef ${head(`${own}_type`)};
static ${own}_type *${own}_target;
H2BQN_EXPORT void ${own}_aim(void *f_) { ${own}_target = (${own}_type *)f_; }
${forwarder(`${own}_call`, [], `${own}_target`, parts)}

/* A callback is one of 256 entries, which gives its thunk the addresses of the result and the arguments. */
static void (*${own}_thunks[256])(${addresses.map(() => "void *").join(", ")});
#define H2BQN_ENTRY(i_) static ${head(`${own}_##i_`)} \\
  { ${gives ? `${spell(returns, "r_")}; ${onward} return r_;` : onward} }
#define H2BQN_ADDRESS(i_) (void *)${own}_##i_,
H2BQN_256(H2BQN_ENTRY)
H2BQN_EXPORT void *${own}_entry(int i_, void *thunk_) {
  static void *const entries_[] = {H2BQN_256(H2BQN_ADDRESS)};
  ${own}_thunks[i_] = (__typeof__(*${own}_thunks))thunk_;
  return entries_[i_];
}
#undef H2BQN_ENTRY
#undef H2BQN_ADDRESS`;
}

export function adapterLines(types: TypeTable, adapters: readonly Adapter[]): string[] {
  if (adapters.length === 0) return [];
  return [...REPEATERS, ...adapters.map((adapter, number) => oneAdapter(types, adapter, number))];
}
