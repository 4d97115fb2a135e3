#!/usr/bin/env bash
# Installs h2bqn in an empty folder, from a tarball and from a git URL of the last commit, and
# converts a header with both the command and the library. It needs the npm registry.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

try() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{ "private": true, "type": "module" }' > package.json
  # Anything that tried to compile native code would fail.
  CC=false CXX=false npm install --no-audit --no-fund "$2"
  printf '#include <stdint.h>\nint32_t add(int32_t a, int32_t b);\n' > add.h
  npx --no-install h2bqn add.h --no-system-includes --strict -o add.bqn
  grep -q '^add ⇐ Fn "i32 add a:i32 b:i32"' add.bqn
  npx --no-install h2bqn --help | grep -q -- --shim
  node --input-type=module -e '
    import { headerToFFI } from "h2bqn";
    process.stdout.write(await headerToFFI("float half(float x);"));
  ' > half.bqn
  grep -q '^half ⇐ Fn "f32 half x:f32"' half.bqn
  echo 'import { type Api, parseHeader } from "h2bqn"; export const api: Api = await parseHeader("", { lib: "z" });' > use.ts
  "$root/node_modules/.bin/tsc" --noEmit --strict --module nodenext --target es2022 use.ts
  test -z "$(find node_modules -name '*.node' -o -name binding.gyp)"
  echo "Installed from $1: the command, the library and its types work."
}

cd "$root"
npm pack --silent --pack-destination "$work" >/dev/null
try tarball "$(ls "$work"/h2bqn-*.tgz)"
try git "git+file://$root"
