/** @type {import("jest").Config} */
export default {
  roots: ["<rootDir>/engine", "<rootDir>/addin", "<rootDir>/templates"],
  globalSetup: "<rootDir>/addin/pane/testing/setup.mjs",
  testMatch: ["**/*.test.ts?(x)"],
  transform: {
    "\\.[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
};
