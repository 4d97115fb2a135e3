/** Which targets the option `target` stands for, and the words that name groups of them. */
import { ALL_PLATFORMS, TARGET_NAMES, type TargetName } from "../model/api.js";
import { UsageError } from "../model/diagnostics.js";
import { targetNamed } from "./target.js";

/** The words that stand for a target, the most general first: its system, its processor, its name. */
export function partsOfTarget(name: TargetName): string[] {
  const [arch, os] = name.split("-");
  return [os, arch, name];
}

export const TARGET_WORDS: readonly string[] = [...new Set(TARGET_NAMES.flatMap(partsOfTarget))];

function isSamePlatform(a: TargetName, b: TargetName): boolean {
  const [one, other] = [targetNamed(a), targetNamed(b)];
  return one.os === other.os && one.arch === other.arch;
}

/** Bindings choose by system and processor, so two targets of one file must differ in those. */
export function checkDistinct(targets: readonly TargetName[]): void {
  targets.forEach((name, i) => {
    const rival = targets.slice(0, i).find((other) => isSamePlatform(name, other));
    if (rival) {
      throw new UsageError(
        `${rival} and ${name} are the same platform, so one file cannot choose between them`,
      );
    }
  });
}

/** In a fixed order. A target that is named replaces the one that `all` has for its platform. */
export function targetsIn(given: readonly string[] = []): TargetName[] {
  if (given.length === 0) return [targetNamed().name];
  const named = TARGET_NAMES.filter((name) => given.includes(name));
  checkDistinct(named);
  const implied = (name: TargetName): boolean =>
    given.includes("all") &&
    ALL_PLATFORMS.includes(name) &&
    !named.some((one) => isSamePlatform(one, name));
  return TARGET_NAMES.filter((name) => named.includes(name) || implied(name));
}
