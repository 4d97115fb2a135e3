import type { Argv } from "yargs";
import { CLI_SPECS, flagName } from "./arguments.js";

/** Loading the whole of yargs takes longer than most conversions, so only `--help` does. */
export type YargsLoader = () => Promise<{ default: (argv: string[]) => Argv }>;

const EXAMPLES: readonly (readonly [string, string])[] = [
  ["$0 zlib.h -l z -o zlib.bqn", "Bind zlib"],
  ["$0 SDL.h --pkg sdl2 -o sdl.bqn", "Take the flags from pkg-config"],
  ["$0 cglm/cglm.h --shim -o cglm.bqn", "Bind static inline functions too"],
  ["$0 kernel.c -o kernel.bqn", "Compile your own C, and bind it"],
  ["$0 check zlib.h -l z", "Have the C compiler confirm the result"],
];

export async function helpText(load: YargsLoader): Promise<string> {
  const help = (await load())
    .default([])
    .scriptName("h2bqn")
    .locale("en")
    .help(false)
    .version(false)
    .usage(
      "Turn C headers into BQN bindings for CBQN's •FFI.\n\nUsage: $0 <header..> [options]\n       $0 check <header..> [options]",
    )
    .epilogue(
      "A header is a file, a name on the include path, or - for standard input.\nA C compiler's flags, such as -isystem, -std= and -L, are taken as they are, also after -- and from @FILE.\nExit status: 0 written, 1 failed, 2 wrong usage.",
    )
    .wrap(Math.min(100, process.stdout.columns || 100));
  for (const [key, { letter, help: describe, choices }] of Object.entries(CLI_SPECS)) {
    help.option(flagName(key), {
      describe,
      ...(letter && { alias: letter }),
      ...(choices && { choices }),
    });
  }
  for (const [command, description] of EXAMPLES) help.example(command, description);
  return `${await help.getHelp()}\n`;
}
