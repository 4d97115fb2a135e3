export default {
  testEnvironment: "node",
  testMatch: ["<rootDir>/test/**/*.test.js"],
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(.*/src/.*|\\.\\.?/.*)\\.js$": "$1" },
  transform: { "\\.ts$": ["ts-jest", { useESM: true, diagnostics: false }] },
  globalSetup: "<rootDir>/test/support/announce.js",
  testTimeout: 300_000,
};
