/** What binding decides, in the form that the emitters print. */
import type { Declared, ReportKind, Skipped, TargetName } from "../model/api.js";
import type { Shape } from "./function-types.js";
import type { Claim } from "./names.js";
import type { Callable } from "./signature.js";
import type { BqnValue } from "./values.js";

export type Definition =
  | { readonly is: "function" | "variadic" | "global"; readonly signature: string }
  | {
      readonly is: "macro";
      readonly cName: string;
      /** The number of parameters before any `...`. */
      readonly count: number;
      readonly variadic: boolean;
      readonly program: BqnValue;
    }
  | { readonly is: "value"; readonly value: BqnValue };

export interface Export {
  readonly name: string;
  readonly definition: Definition;
  readonly comment: string;
}

export interface EnumMember {
  readonly name: string;
  /** Its name at the top level, where it has one. */
  readonly topName: string | undefined;
  readonly value: BqnValue;
  readonly comment: string;
}

export interface EnumExport {
  /** The first defines the namespace, and the others are aliases. */
  readonly names: readonly string[];
  readonly members: readonly EnumMember[];
  readonly comment: string;
}

export interface Bound {
  readonly kind: ReportKind;
  readonly cName: string;
  readonly bqnName: string;
}

export interface Report {
  readonly bound: readonly Bound[];
  readonly skipped: readonly Omit<Skipped, "macro">[];
}

export interface ShimPlan {
  readonly wrappers: readonly Callable[];
  readonly shapes: readonly Shape[];
}

export const SECTIONS = [
  "functions",
  "variants",
  "macros",
  "globals",
  "constants",
  "types",
] as const;
export type Section = (typeof SECTIONS)[number];

export interface Plan {
  readonly target: TargetName;
  readonly sections: Readonly<Record<Section, readonly Export[]>>;
  readonly enums: readonly EnumExport[];
  readonly typeRows: readonly string[];
  readonly shim: ShimPlan | undefined;
  /** The keys of all top-level names. */
  readonly taken: ReadonlySet<string>;
  readonly report: Report;
}

/** An export that waits for its name. */
export interface Draft {
  readonly claim: Claim;
  readonly section: Section;
  readonly comment: string;
  /** Left out for a variant, which is no declaration of its own. */
  readonly reportKind?: ReportKind;
  define(): Definition;
}

/** Collects what the passes over each kind of declaration decide. */
export class Drafts {
  readonly drafts: Draft[] = [];
  readonly claims: Claim[] = [];
  readonly skipped: Omit<Skipped, "macro">[] = [];

  add(draft: Draft): void {
    this.drafts.push(draft);
    this.claims.push(draft.claim);
  }

  skip(kind: ReportKind, decl: Declared, reason: string, harmless = false): void {
    const { name: cName, file, line } = decl;
    this.skipped.push({ kind, cName, reason, file, line, ...(harmless && { harmless }) });
  }
}
