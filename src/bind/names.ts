/**
 * Gives each declaration its BQN name. BQN ignores case and underscores, so C names can clash. The
 * one of higher precedence keeps the plain name, and each other gets the suffix of its kind.
 */
import { fromUtf8, toUtf8 } from "../bytes.js";
import type { RelatedNames, Skipped } from "../model/api.js";
import { UsageError } from "../model/diagnostics.js";

/** In order of precedence, each with its suffix. */
const SUFFIXES = {
  function: "fn",
  global: "var",
  constant: "const",
  enum: "enum",
  type: "type",
  variant: "fn",
  enumerator: "enumerator",
  leftover: "const",
} as const;
export type NameKind = keyof typeof SUFFIXES;
export const PRECEDENCE = Object.keys(SUFFIXES) as NameKind[];

export interface Claim {
  readonly kind: NameKind;
  readonly cName: string;
  /** For a variant: the claim whose name it adds `suffix` to. */
  readonly variantOf?: Claim;
  readonly suffix?: string;
  /** Does without a name rather than take a suffix. */
  readonly optional?: boolean;
  /** Gets its name after all that do not yield, whatever their kinds. */
  readonly yields?: boolean;
  /** Filled in by `assignNames`. */
  name?: string;
}

/** Every claim is made here, so that all have one shape for the JavaScript engine. */
function makeClaim(
  kind: NameKind,
  cName: string,
  variantOf: Claim | undefined,
  suffix: string | undefined,
  optional: boolean,
  yields: boolean,
): Claim {
  return { kind, cName, variantOf, suffix, optional, yields, name: undefined };
}

export function claimOf(kind: NameKind, cName: string, yields = false): Claim {
  return makeClaim(kind, cName, undefined, undefined, false, yields);
}

export function optionalClaim(kind: NameKind, cName: string): Claim {
  return makeClaim(kind, cName, undefined, undefined, true, false);
}

export function variantClaim(of: Claim, suffix: string): Claim {
  return makeClaim("variant", of.cName, of, suffix, false, false);
}

/** What BQN compares when it compares names. */
export function nameKey(name: string): string {
  return name.replace(/_/g, "").toLowerCase();
}

const UNDERSCORE = 95;

/** The key of each name. One pass over them all is several times quicker than one for each. */
function keysOf(names: readonly string[]): string[] {
  const bytes = toUtf8(names.join(" ").toLowerCase());
  let kept = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== UNDERSCORE) bytes[kept++] = bytes[i];
  return fromUtf8(bytes.subarray(0, kept)).split(" ");
}

export function bqnName(cName: string): string {
  if (/^[A-Za-z]\w*$/.test(cName))
    return cName[0] >= "a" ? cName : String.fromCharCode(cName.charCodeAt(0) | 32) + cName.slice(1);
  const plain = cName
    .replace(/[^\w]/gu, (character) => `u${character.codePointAt(0)?.toString(16)}`)
    .replace(/^_+/, "");
  if (!/^[A-Za-z]/.test(plain)) return `c_${plain}`;
  return plain[0].toLowerCase() + plain.slice(1);
}

/** A name as it is spelt in the role of a function. */
export function asFunction(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}

/** Whether a reader, and `ffi.Help`, can tell a constant's C name from its BQN name. */
export function isEvident(cName: string, name: string): boolean {
  return cName === asFunction(name);
}

const NONE: ReadonlySet<string> = new Set();

/** `wanted`, or the first of `wanted2`, `wanted3`, … that is neither taken nor reserved. It is then taken. */
export function takeFresh(taken: Set<string>, wanted: string, reserved = NONE): string {
  let name = wanted;
  for (let n = 2; taken.has(nameKey(name)) || reserved.has(nameKey(name)); n++)
    name = `${wanted}${n}`;
  taken.add(nameKey(name));
  return name;
}

/** Among names of one kind, `deflateInit` comes before `deflateInit_`; then order decides. */
function isDecorated(cName: string): boolean {
  return cName[0] === "_" || cName[cName.length - 1] === "_";
}

function renamed(claim: Claim, renames: ReadonlyMap<string, string>): string | undefined {
  const name = claim.variantOf || renames.size === 0 ? undefined : renames.get(claim.cName);
  return name && name[0].toLowerCase() + name.slice(1);
}

const relatedSets = new WeakMap<readonly string[], ReadonlySet<string>>();

function setOf(names: readonly string[] = []): ReadonlySet<string> {
  const set = relatedSets.get(names) ?? new Set(names);
  relatedSets.set(names, set);
  return set;
}

/** A test for whether only related headers declare a name. */
export function relatedTest(
  related: RelatedNames | undefined,
): (thing: { kind: string; cName: string }) => boolean {
  const [types, values] = [setOf(related?.types), setOf(related?.values)];
  return ({ kind, cName }) => (kind === "type" || kind === "enum" ? types : values).has(cName);
}

export function markRelated(
  skipped: readonly Skipped[],
  related: RelatedNames | undefined,
): Skipped[] {
  const isRelated = relatedTest(related);
  return skipped.map((entry) => (isRelated(entry) ? { ...entry, related: true } : entry));
}

/** Names every claim within one namespace. `taken` holds the keys of reserved names, and grows. */
export function assignNames(
  claims: readonly Claim[],
  taken: Set<string>,
  renames: ReadonlyMap<string, string>,
  related?: RelatedNames,
): void {
  // Related headers get what is left, so that they change no name of the library's own.
  const isRelated = relatedTest(related);
  const rounds: Claim[][] = [[], [], [], []];
  claims.forEach((claim) => {
    const { yields } = claim.variantOf ?? claim;
    const round = (related && isRelated(claim) ? 2 : 0) + (yields ? 1 : 0);
    rounds[renames.size > 0 && renames.has(claim.cName) ? 0 : round].push(claim);
  });
  for (const round of rounds) if (round.length > 0) assignRound(round, taken, renames);
}

function assignRound(
  claims: readonly Claim[],
  taken: Set<string>,
  renames: ReadonlyMap<string, string>,
): void {
  const ranked: Claim[][] = PRECEDENCE.flatMap(() => [[], []]);
  claims.forEach((claim) => {
    ranked[2 * PRECEDENCE.indexOf(claim.kind) + (isDecorated(claim.cName) ? 1 : 0)].push(claim);
  });
  const owners = new Map<string, Claim>();
  const losers: Claim[] = [];
  /** Empty for a variant of what has no name yet. */
  const wantedBy = (claim: Claim): string => {
    const { variantOf } = claim;
    if (variantOf) return variantOf.name ? variantOf.name + claim.suffix : "";
    return renamed(claim, renames) ?? bqnName(claim.cName);
  };
  const tryPlain = (claim: Claim, wanted: string, key: string): void => {
    if (key && taken.size < taken.add(key).size) {
      claim.name = wanted;
      if (renames.size > 0) owners.set(key, claim);
      return;
    }
    const owner = key ? owners.get(key) : undefined;
    const culprit = [claim, owner].find((one) => one && renamed(one, renames));
    if (culprit && owner?.cName !== claim.cName) {
      const other = culprit === claim ? owner : claim;
      const what = other ? `the name of ${other.cName}${other.suffix ?? ""}` : "a reserved name";
      throw new UsageError(
        `--rename ${culprit.cName}=${renames.get(culprit.cName)} collides with ${what} (BQN ignores case and underscores)`,
      );
    }
    losers.push(claim);
  };
  for (const rank of ranked) {
    const wanted = rank.map(wantedBy);
    const keys = keysOf(wanted);
    rank.forEach((claim, i) => tryPlain(claim, wanted[i], keys[i]));
  }
  for (const claim of losers) {
    if (claim.optional) continue;
    const wanted = wantedBy(claim);
    const free = claim.variantOf && !taken.has(nameKey(wanted));
    claim.name = takeFresh(taken, free ? wanted : `${wanted}_${SUFFIXES[claim.kind]}`);
  }
}
