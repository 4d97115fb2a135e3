import { spawnSync } from "node:child_process";

/** Node reads this file at every start, which is no cost of ours or of a peer's. */
const env = { ...process.env };
delete env.NODE_EXTRA_CA_CERTS;

export function run([command, ...args], cwd) {
  const result = spawnSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed:\n${result.error ?? result.stderr}`);
  return result;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Milliseconds for the whole process. */
export function wallTime(command, cwd) {
  const start = performance.now();
  run(command, cwd);
  return performance.now() - start;
}

/** The median of each measurement. They take turns, so that a busy moment slows all alike. */
export function alternate(rounds, ...measurements) {
  const samples = measurements.map(() => []);
  for (let round = -1; round < rounds; round++) {
    measurements.forEach((measure, i) => {
      const value = measure();
      if (round >= 0) samples[i].push(value);
    });
  }
  return samples.map(median);
}

export function printRow(measure, peer, ours, theirs, unit) {
  const figures = `${ours.toFixed(1)} ${unit} / ${theirs.toFixed(1)} ${unit}`;
  console.log(`${measure.padEnd(34)}${peer.padEnd(17)}${(ours / theirs).toFixed(2)}×   ${figures}`);
}
