// The outside programs that judge h2bqn. Tests that need a missing one are skipped.
import { spawnSync } from "node:child_process";

function works(command, ...args) {
  return spawnSync(command, args).status === 0;
}

export const BQN = process.env.BQN || "bqn";
/** The path of the browser, which is what playwright-core takes. */
export const CHROMIUM =
  process.env.CHROMIUM || spawnSync("sh", ["-c", "command -v chromium"]).stdout?.toString().trim();
export const MINGW = "x86_64-w64-mingw32-gcc";
export const ARM_GCC = "aarch64-linux-gnu-gcc";
const onLinux = process.platform === "linux" && process.arch === "x64";

export const has = {
  bqn: onLinux && works(BQN, "-e", "•FFI"),
  gcc: onLinux && works("gcc", "--version"),
  clang: works("clang", "--version"),
  mingw: works(MINGW, "--version"),
  armGcc: works(ARM_GCC, "--version"),
  qemu: works("qemu-aarch64", "--version"),
  wine: works("wine", "--version"),
  xvfb: works("Xvfb", "-help"),
  mesa: onLinux && works("sh", "-c", "/sbin/ldconfig -p | grep -q libEGL_mesa"),
  chromium: Boolean(CHROMIUM),
};

/** Other platforms' interpreters, such as a script that starts CBQN under qemu-user or Wine. */
export const CROSS = {
  aarch64: cross("BQN_AARCH64", "aarch64-linux-gnu-gcc"),
  windows: cross("BQN_WINDOWS", "x86_64-w64-mingw32-gcc"),
};

// The interpreter is not tried here, since Wine is slow to start. One that is named must work.
function cross(variable, compiler) {
  const bqn = process.env[variable];
  return { variable, bqn, compiler, available: Boolean(bqn) && works(compiler, "--version") };
}

export function hasPackage(name) {
  return onLinux && works("pkg-config", "--exists", name);
}
