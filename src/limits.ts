/** Limits that turn runaway input into a message. `docs/limits.md` lists them for users. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  totalBytes: 256 * 1024 * 1024,
  includeDepth: 200,
  includeCount: 100_000,
  tokens: 4_000_000,
  tokenLength: 1_000_000,
  /** Brackets, declarators, operators, types and macro arguments inside one another. */
  nesting: 256,
  /** Operators in one expression, however they are grouped. */
  operators: 2_000,
  typeNameTokens: 10_000,
  /** Members and parameters in one type, with those of the types that it is made of. */
  typeParts: 100_000,
  /** Tokens that one use of a macro may produce on the way to its result. */
  expansion: 2_000_000,
  /** The same, for a macro that is only expanded to find its value. */
  valueExpansion: 100_000,
  /** Tokens in a macro whose arguments' types are found from their use. */
  compiledTokens: 10_000,
  /** Extra arguments to a macro that counts them. */
  countedArguments: 20,
  /** Readings of one macro, for the types that its `_Generic` selections may be given. */
  macroReadings: 2_000,
  totalExpansion: 40_000_000,
  /** Scalars in one value that is spelled out as a BQN list. */
  valueScalars: 65_536,
  /** CBQN allows 65,535 names in a block, and the runtime takes a few. */
  names: 65_000,
} as const;

export function pastLimit(what: string, limit: number): string {
  return `${what} exceeds the limit of ${String(limit).replace(/\B(?=(\d{3})+$)/g, ",")}`;
}
