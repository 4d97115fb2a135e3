/** Prints the runtime: the files of `src/runtime/`, with the settings that they need for one header. */
import type { Definition, Plan } from "../bind/plan.js";
import type { TargetName } from "../model/api.js";
import type { LinkSettings } from "../target/linking.js";
import { processorOf, type Target, targetNamed } from "../target/target.js";
import { callbackStandIns } from "./callback-parts.js";
import { stringLiteral, valueLiteral } from "./literals.js";
import type { Platforms } from "./platforms.js";
import { bundle } from "./runtime-bundle.js";

/** One target's share of the runtime's settings. */
export interface TargetSettings {
  readonly plan: Plan;
  readonly target: Target;
  readonly link: LinkSettings;
  readonly shim:
    { readonly file: string; readonly stamp: string; readonly hasCode: boolean } | undefined;
  /** The functions that are defined inline, where there is no shim to supply them. */
  readonly inlined: readonly string[];
}

export interface RuntimeOptions {
  readonly targets: readonly TargetSettings[];
  readonly platforms: Platforms;
  readonly compat: boolean;
  readonly large: boolean;
}

export const HELPERS = ["Fn", "Variadic", "Global", "Macro", "Pointer", "ShapeOf"] as const;
/** The runtime's exports, under names that no declaration has. */
export type Helpers = Readonly<Record<(typeof HELPERS)[number], string>>;

/** The system and the processor, as `•platform` names them. */
function platformOf(name: TargetName): string {
  const { os } = targetNamed(name);
  return `"${os === "macos" ? "darwin" : os}"‿"${processorOf(name)}"`;
}

function isFor({ targets }: Platforms, os: Target["os"]): boolean {
  return targets.some((name) => targetNamed(name).os === os);
}

/** Any bindings can load a library on any system, but only their own systems get all that a linker does. */
function foreignParts({ platforms, targets }: RuntimeOptions): string[] {
  return [
    ...(isFor(platforms, "linux") ? [] : ["libraries/linking", "libraries/symbols"]),
    ...(isFor(platforms, "windows") ? [] : ["libraries/dll"]),
    ...(targets.some(({ shim }) => shim) ? [] : ["libraries/shim-file", "callbacks/shim"]),
    ...(targets.some(({ plan }) => plan.shim?.adapters.length) ? [] : ["callbacks/adapters"]),
  ];
}

/** The text of `settings.bqn`. `library` is a BQN function that gives the default library's name. */
function runtimeSettings({ targets, platforms, compat }: RuntimeOptions, library: string): string {
  const picked = (make: (settings: TargetSettings) => string): string =>
    platforms.pick(targets.map(make));
  return [
    "arguments ⇐ •args",
    "Beside ⇐ {•file.At⎊(•wdpath⊸•file.At) 𝕩}",
    "ownName ⇐ •name",
    `defaultLibrary ⇐ ${library}`,
    ...(["folders", "linked", "versions", "pins"] as const).map(
      (name) => `${name} ⇐ ${picked(({ link }) => valueLiteral(link[name]))}`,
    ),
    `forLinux ⇐ ${Number(isFor(platforms, "linux"))}`,
    `forWindows ⇐ ${Number(isFor(platforms, "windows"))}`,
    `madeFor ⇐ "${platforms.targets.join(", ")}"`,
    `platforms ⇐ ⟨${platforms.targets.map(platformOf).join(", ")}⟩`,
    `char ⇐ ${picked(({ target }) => (target.charSigned ? '"i8"' : '"u8"'))}`,
    `compat ⇐ ${Number(compat)}`,
    `shimFile ⇐ ${picked(({ shim }) => stringLiteral(shim?.file ?? ""))}`,
    `shimStamp ⇐ ${picked(({ shim }) => `"${shim?.stamp ?? ""}"`)}`,
    `shimHasCode ⇐ ${picked(({ shim }) => String(Number(shim?.hasCode ?? false)))}`,
    `inlined ⇐ ${picked(({ inlined }) => stringLiteral(inlined.join(" ")))}`,
    `table ⇐ ${platforms.lines(targets.map(({ plan }) => plan.typeRows))}`,
  ].join("\n");
}

function unusedParts({ targets }: RuntimeOptions): string[] {
  const uses = (kind: Definition["is"]): boolean =>
    targets
      .flatMap(({ plan }) => Object.values(plan.sections))
      .some((entries) => entries.some(({ definition }) => definition.is === kind));
  return uses("macro") ? [] : ["macros/macro"];
}

/** Only a declaration with extents has a length to check or an array to measure. */
function unshapedParts({ targets }: RuntimeOptions): string[] {
  const hasExtents = targets.some(({ plan }) => plan.shaped.hasExtents);
  return hasExtents ? [] : ["shaped/elements", "shaped/lengths", "shaped/modes"];
}

/** The first lines of a block that is applied to the runtime. They define `helpers`, and export `ffi`. */
export function runtimeHeader(helpers: Helpers, compat: boolean): string {
  const exported = ["ffi", "MakeImporter", ...(compat ? ["pathToBinary"] : [])];
  const taken = HELPERS.map((name) => (helpers[name] === name ? name : `${helpers[name]}⇐${name}`));
  return `𝕊 ⟨${[...taken, ...exported].join(", ")}⟩:\n${exported.join("‿")} ⇐`;
}

/** An expression that gives the runtime's namespace. `library` names the default library's function. */
export function runtime(options: RuntimeOptions, library: string): string {
  return [
    "{𝕊 library:",
    bundle(
      new Map([
        ["settings", runtimeSettings(options, "library")],
        ...callbackStandIns(options.targets.map(({ plan }) => plan)),
      ]),
      new Set([...unusedParts(options), ...unshapedParts(options), ...foreignParts(options)]),
      options.large,
    ),
    `} ${library.toLowerCase()}`,
  ].join("\n");
}
