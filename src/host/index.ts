/**
 * The core's only way out. `imports` in package.json chooses the implementation when a bundle is
 * built, so nothing is set or passed round while it runs.
 */
export { host } from "#host";
