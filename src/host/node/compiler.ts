/** Which C compiler serves a target. It must take GCC's flags. */
import { run, toolFrom } from "./run.js";

/** The variable that names one target's compiler, such as `CC_aarch64_linux`. */
export function compilerVariable(target: string): string {
  return `CC_${target.replaceAll("-", "_")}`;
}

export function compiler(target: string): string[] {
  const variable = compilerVariable(target);
  return toolFrom(process.env[variable] ? variable : "CC", "cc");
}

/** `cc` builds for this machine, so another target needs a compiler that a variable names. */
export function isCompilerNamed(target: string): boolean {
  return Boolean(process.env[compilerVariable(target)] || process.env.CC);
}

export function askCompiler(
  target: string,
  native: boolean,
  args: readonly string[],
): string | undefined {
  if (!native && !isCompilerNamed(target)) return undefined;
  // Nix's wrapper would add these flags to every question, and so hide what they change.
  const outcome = run([...compiler(target), ...args], { variables: { NIX_CFLAGS_COMPILE: "" } });
  return outcome?.ok ? outcome.stdout : undefined;
}
