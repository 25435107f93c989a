/** @type {import("jest").Config} */
export default {
  roots: ["<rootDir>/engine", "<rootDir>/addin", "<rootDir>/templates"],
  globalSetup: "<rootDir>/addin/pane/testing/setup.mjs",
  testMatch: ["**/*.test.ts?(x)"],
  // No test measures time, so this only has to catch a hang, on however slow a machine.
  testTimeout: 180_000,
  // Reading a global is slow in a test's sandbox, and the engine reads these in its innermost loops.
  sandboxInjectedGlobals: [
    ...["Math", "Number", "Infinity", "BigInt", "Boolean", "String", "Symbol", "Object", "Array", "Map", "Set"],
    ...["WeakMap", "RegExp", "JSON", "Error", "Float64Array", "Int32Array", "Uint32Array", "Uint8Array"],
  ],
  transform: {
    "\\.py$": "<rootDir>/engine/testing/text.cjs",
    "\\.[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
};
