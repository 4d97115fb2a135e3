// Measures one library of the corpus against gcc. The tests and `npm run corpus` share this.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const CORPUS = JSON.parse(readFileSync(new URL("../fixtures/corpus.json", import.meta.url)));

export function argumentsOf({ header, pkg, flags = [] }) {
  return [header, "--pkg", pkg, ...flags];
}

export function gccFlags({ pkg, flags = [] }) {
  const { stdout } = spawnSync("pkg-config", ["--cflags", pkg], { encoding: "utf8" });
  return [...stdout.split(/\s+/).filter(Boolean), ...flags];
}

/** The library's functions, numeric macros and function-like macros, as gcc alone sees them. */
export function inventory(library, folder) {
  const own = new RegExp(library.own);
  const compile = (lines, ...args) => {
    writeFileSync(
      join(folder, "unit.c"),
      [`#include <${library.header}>`, ...lines, ""].join("\n"),
    );
    return spawnSync("gcc", ["-w", ...gccFlags(library), ...args, "unit.c"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
  };

  compile([], "-fsyntax-only", "-aux-info", "aux.txt");
  const functions = new Set();
  for (const [, file, text] of readFileSync(join(folder, "aux.txt"), "utf8").matchAll(
    /^\/\* (.*?):\d+:\w+ \*\/ (.*)$/gm,
  )) {
    if (own.test(file)) functions.add(/(\w+) \((?!\*)/.exec(text)?.[1] ?? /(\w+);/.exec(text)[1]);
  }

  const macros = new Map();
  let file = "";
  for (const line of compile([], "-E", "-dD").stdout.split("\n")) {
    file = /^# \d+ "(.*)"/.exec(line)?.[1] ?? file;
    const [, directive, name, params, body] =
      /^#(define|undef) (\w+)(\(.*?\))?(.*)/.exec(line) ?? [];
    if (directive === "undef") macros.delete(name);
    else if (directive && own.test(file)) macros.set(name, { params, body: body.trim() });
  }
  // A macro is a numeric constant if it can initialize a static double. Brackets must match, or
  // one macro's error would spill into the next line.
  const balanced = (body) =>
    !/[{};]/.test(body) && body.split("(").length === body.split(")").length;
  const candidates = [...macros].flatMap(([name, { params, body }]) =>
    !params && body && balanced(body) ? name : [],
  );
  const probes = candidates.map(
    (name, i) => `void probe${i}(void) { static double value = (${name}); }`,
  );
  const { stderr } = compile(probes, "-fsyntax-only", "-ftrack-macro-expansion=0");
  const failed = new Set(
    [...stderr.matchAll(/^unit\.c:(\d+):\d+: error/gm)].map((match) => match[1] - 2),
  );
  return {
    functions: [...functions],
    macros: [...macros.keys()],
    numbers: candidates.filter((_, i) => !failed.has(i)),
    functionLike: [...macros].flatMap(([name, { params }]) => (params ? name : [])),
  };
}

/** Those of `names` that a report does not list as bound. */
export function unbound(report, names) {
  const bound = new Set(report.bound.map(({ cName }) => cName));
  return names.filter((name) => !bound.has(name));
}

/** Why a function-like macro may stay skipped, each with the reasons in a report that say so. */
const EXCUSES = {
  "Declares, or is part of a declaration": /part of a declaration|is an initializer|declare names/,
  "Takes a type, a name or an operator": /as a type, a name|as a function or a type|must complete/,
  "Depends on its argument's type": /depends on its type|argument of any type/,
  "Pastes or quotes": /pastes or quotes/,
  "Is empty": /has no value|does nothing/,
  "Calls a function that no included header declares": /is not declared/,
};

/** For each of the macros `names` that a report does not bind, its excuse, or else its reason. */
export function excusesFor(report, names) {
  const reasons = new Map(report.skipped.map(({ cName, reason }) => [cName, reason]));
  return unbound(report, names).map((name) => {
    const reason = reasons.get(name);
    const excuse = Object.keys(EXCUSES).find((key) => EXCUSES[key].test(reason));
    return { name, reason, excuse };
  });
}
