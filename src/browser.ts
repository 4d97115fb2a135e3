/** The library in a browser. It lacks `check`, which needs a compiler. */
export { memoryHost } from "./host/browser/memory.js";
export * from "./library.js";
export { TARGET_NAMES } from "./model/api.js";
