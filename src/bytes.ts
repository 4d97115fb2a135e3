/** Between bytes and text or numbers, with only what both Node and browsers have. */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Bytes that are not UTF-8 become U+FFFD. A byte order mark is kept. */
export function fromUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** `undefined` when the bytes are not UTF-8. A fatal decoder would throw, which is slow line by line. */
export function fromValidUtf8(bytes: Uint8Array): string | undefined {
  const text = fromUtf8(bytes);
  if (!text.includes("\ufffd")) return text;
  const again = toUtf8(text);
  return again.length === bytes.length && again.every((byte, i) => byte === bytes[i])
    ? text
    : undefined;
}

/** A character for each unit: Latin-1 for bytes, and UTF-16 for wider units. */
export function fromUnits(units: Uint8Array | Uint16Array): string {
  // A call takes only so many arguments.
  const step = 8192;
  let text = "";
  for (let i = 0; i < units.length; i += step) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(i, i + step));
  }
  return text;
}

export function toLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The bits of a `float` or a `double`. */
export function floatBits(value: number, size: 4 | 8): bigint {
  const view = new DataView(new ArrayBuffer(8));
  if (size === 4) view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return view.getBigUint64(0, true);
}

/** A quick hash of 32 bits (FNV-1a), for telling texts apart. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (const byte of toUtf8(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}
