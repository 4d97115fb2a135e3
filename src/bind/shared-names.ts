/**
 * Names the declarations of several targets together. Named apart, a clash that only one target has
 * would give a C name different BQN names on different platforms.
 */
import type { RelatedNames } from "../model/api.js";
import { assignNames, type Claim, PRECEDENCE, relatedTest } from "./names.js";

export interface TargetClaims {
  readonly claims: readonly Claim[];
  readonly related: RelatedNames | undefined;
}

/** What stays the same when, say, a macro on one target is an enumerator on another. */
function identityOf(claim: Claim): string {
  const isType = claim.kind === "type" || claim.kind === "enum";
  return `${claim.suffix ?? (isType ? "type" : "value")} ${claim.cName}`;
}

/** The claims of all targets, in groups that are to share a name. A group has at most one of each target. */
function groupsOf(targets: readonly (readonly Claim[])[]): Claim[][] {
  const groups = new Map<string, Claim[]>();
  for (const claims of targets) {
    const seen = new Map<string, number>();
    for (const claim of claims) {
      const identity = identityOf(claim);
      const occurrence = (seen.get(identity) ?? 0) + 1;
      seen.set(identity, occurrence);
      const key = `${occurrence} ${identity}`;
      if (!groups.get(key)?.push(claim)) groups.set(key, [claim]);
    }
  }
  return [...groups.values()];
}

/** A name that is the library's own on any target keeps that precedence. */
function relatedEverywhere(targets: readonly TargetClaims[]): RelatedNames {
  const own = new Set(
    targets.flatMap(({ claims, related }) => {
      const isRelated = relatedTest(related);
      return claims.filter((claim) => !isRelated(claim)).map(identityOf);
    }),
  );
  const all = targets.flatMap(({ related }) => related ?? []);
  return {
    types: all.flatMap(({ types }) => types).filter((name) => !own.has(`type ${name}`)),
    values: all.flatMap(({ values }) => values).filter((name) => !own.has(`value ${name}`)),
  };
}

/** As `assignNames`, for a list of claims from each target. */
export function assignSharedNames(
  targets: readonly TargetClaims[],
  taken: Set<string>,
  renames: ReadonlyMap<string, string>,
): void {
  if (targets.length === 1)
    return assignNames(targets[0].claims, taken, renames, targets[0].related);
  const groups = groupsOf(targets.map(({ claims }) => claims));
  const leaders = new Map<Claim, Claim>();
  // A variant comes after the claim that it adds to, whose leader is therefore known.
  const joint = groups.map((group) => {
    const strongest = group.reduce((best, claim) =>
      PRECEDENCE.indexOf(claim.kind) < PRECEDENCE.indexOf(best.kind) ? claim : best,
    );
    const leader: Claim = {
      ...strongest,
      variantOf: strongest.variantOf && leaders.get(strongest.variantOf),
      optional: group.every((claim) => claim.optional),
    };
    for (const claim of group) leaders.set(claim, leader);
    return leader;
  });
  assignNames(joint, taken, renames, relatedEverywhere(targets));
  for (const [claim, leader] of leaders) claim.name = leader.name;
}
