/** What binding decides, in the form that the emitters print. */
import type {
  Declared,
  MacroDecl,
  MacroSignature,
  ReportKind,
  Skipped,
  TargetName,
} from "../model/api.js";
import type { MemberLine } from "../model/declarations.js";
import type { Adapter } from "./adapters.js";
import type { BareCall } from "./bare/calls.js";
import type { Overloads, Step } from "./macro-steps.js";
import type { Claim } from "./names.js";
import type { ArrayShape } from "./shaped.js";
import type { Callable } from "./signature.js";
import type { BqnValue } from "./values.js";

export type Definition =
  /** `callee` is the C name of the function that is called. */
  | { readonly is: "function" | "variadic"; readonly signature: string; readonly callee: string }
  | { readonly is: "global"; readonly signature: string }
  | {
      readonly is: "macro";
      readonly cName: string;
      /** The number of parameters before any `...`. */
      readonly count: number;
      readonly variadic: boolean;
      /** Its value is a pointer to a function of this code, which it calls when given arguments. */
      readonly through?: { readonly code: string; readonly callsOnNothing: boolean };
      readonly program: Step | Overloads;
    }
  | { readonly is: "value"; readonly value: BqnValue };

/** What the bindings tell their reader, and `ffi.Help`, about a name. */
export interface Reference {
  /** In C. Left out where the name and the value say it all. */
  readonly declaration?: string;
  readonly comment: string;
  readonly details?: string;
  readonly members?: readonly MemberLine[];
}

export interface Export {
  readonly name: string;
  readonly definition: Definition;
  readonly reference: Reference;
}

export interface EnumMember {
  readonly cName: string;
  readonly name: string;
  /** Its name at the top level, where it has one. */
  readonly topName: string | undefined;
  readonly value: BqnValue;
  readonly reference: Reference;
}

export interface EnumExport {
  /** The first defines the namespace, and the others are aliases. */
  readonly names: readonly string[];
  readonly members: readonly EnumMember[];
  readonly reference: Reference;
}

/** Among bindings for several targets: those that an entry holds for, unless it holds for all. */
interface Targeted {
  readonly targets?: readonly TargetName[];
}

export interface Bound extends Targeted {
  readonly kind: ReportKind;
  readonly cName: string;
  readonly bqnName: string;
}

export interface Report {
  readonly bound: readonly Bound[];
  readonly skipped: readonly (Omit<Skipped, "macro"> & Targeted)[];
}

export interface CompiledMacro {
  readonly macro: MacroDecl;
  readonly signature: MacroSignature;
}

export interface ShimPlan {
  /** Each has a wrapper of its own name too. */
  readonly macros: readonly CompiledMacro[];
  readonly wrappers: readonly Callable[];
  readonly adapters: readonly Adapter[];
}

export interface ArrayFunction {
  readonly name: string;
  readonly shape: ArrayShape;
  readonly callable: Callable;
  /** How full bindings call it, and how bare ones do. */
  readonly signature: string;
  readonly bare?: BareCall;
}

export interface BareFunction {
  readonly name: string;
  readonly call: BareCall;
  /** A `Ref` variant has none. */
  readonly reference: Reference | undefined;
}

/** What bare bindings have in place of all that calls the runtime. */
export interface BarePlan {
  readonly functions: readonly BareFunction[];
  /** The types that are defined for the calls' sake, and not exported. */
  readonly hidden: ReadonlySet<string>;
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
  /** Types that are not exported but that `ffi` knows, by their C names. */
  readonly otherTypes: ReadonlyMap<string, Reference>;
  readonly typeRows: readonly string[];
  readonly shim: ShimPlan | undefined;
  /** The namespace of array functions, which is left out where there are none. */
  readonly shaped: {
    readonly name: string;
    readonly functions: readonly ArrayFunction[];
    /** Whether any function that may be called has one, be it only for a macro. */
    readonly hasExtents: boolean;
  };
  readonly bare?: BarePlan;
  /** The keys of all top-level names. */
  readonly taken: ReadonlySet<string>;
  readonly report: Report;
}

/** An export that waits for its name. Large libraries have tens of thousands, so all have one shape. */
export class Draft implements Reference {
  readonly declaration: string | undefined;
  readonly comment: string;
  readonly details: string | undefined;
  readonly members: readonly MemberLine[] | undefined;

  constructor(
    readonly claim: Claim,
    readonly section: Section,
    /** Left out for what is no declaration of its own, such as a variant. */
    readonly reportKind: ReportKind | undefined,
    /** A function where it needs the names of others, or is seldom wanted. */
    readonly definition: Definition | (() => Definition),
    reference: Reference,
  ) {
    this.declaration = reference.declaration;
    this.comment = reference.comment;
    this.details = reference.details;
    this.members = reference.members;
  }
}

/** Collects what the passes over each kind of declaration decide. */
export class Drafts {
  readonly drafts: Draft[] = [];
  readonly claims: Claim[] = [];
  readonly skipped: Omit<Skipped, "macro">[] = [];

  add(
    claim: Claim,
    section: Section,
    reportKind: Draft["reportKind"],
    definition: Draft["definition"],
    reference: Reference,
  ): void {
    this.drafts.push(new Draft(claim, section, reportKind, definition, reference));
    this.claims.push(claim);
  }

  skip(kind: ReportKind, decl: Declared, reason: string, harmless = false): void {
    const { name: cName, file, line } = decl;
    const entry = { kind, cName, reason, file, line };
    this.skipped.push(harmless ? { ...entry, harmless } : entry);
  }
}
