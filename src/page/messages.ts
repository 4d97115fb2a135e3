/** What the page and its worker say to each other. */
import type { ReportKind, TargetName } from "../model/api.js";
import type { Diagnostic, Place } from "../model/diagnostics.js";

export interface Job {
  /** By path. The worker reads only those that the entry header leads to. */
  readonly files: ReadonlyMap<string, Blob>;
  readonly entry: string;
  readonly libraries: readonly string[];
  readonly targets: readonly TargetName[];
  readonly includeFolders: readonly string[];
  readonly defines: readonly string[];
  /** A C compiler's flags, as for a shell. */
  readonly flags: string;
  readonly bare: boolean;
  readonly compat: boolean;
}

/** A name that was bound or skipped. */
export interface Entry {
  readonly kind: ReportKind;
  readonly cName: string;
  /** Those that it holds for, or none when it holds for all. */
  readonly targets: readonly TargetName[];
  readonly declaration: string;
  readonly comment: string;
  readonly fate:
    | { readonly is: "bound"; readonly bqnName: string }
    /** Nothing is lost by one that is `needless`, such as an include guard. */
    | { readonly is: "skipped" | "needless"; readonly reason: string; readonly place: Place };
}

/** Headers that the entry header wants, and that the page was not given. */
export interface Lacking {
  /** Those of the C library or the operating system. */
  readonly system: readonly string[];
  readonly others: readonly string[];
  /** System headers that h2bqn's small stand-ins replaced, where something turned out undeclared. */
  readonly standIns: readonly string[];
}

export interface Outcome {
  /** `undefined` when `diagnostics` starts with an error. */
  readonly bindings: { readonly name: string; readonly text: string } | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly entries: readonly Entry[];
  readonly lacking: Lacking;
  readonly command: string;
}

export type Reply =
  | { readonly is: "progress"; readonly step: string }
  | { readonly is: "outcome"; readonly outcome: Outcome };
