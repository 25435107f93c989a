// What is bundled apart from webpack's build. As a command: node addin/launch/bundle.cjs ENTRY OUTPUT
/* eslint-disable @typescript-eslint/no-require-imports */
const { buildSync } = require("esbuild");

/** A Python file is imported as its text. @type {Record<string, import("esbuild").Loader>} */
const loader = { ".py": "text" };

/** @param {string} entry @param {string} outfile */
function bundleForNode(entry, outfile) {
  // These two look for files of their own as they run.
  const external = ["playwright-core", "webpack"];
  buildSync({ entryPoints: [entry], outfile, loader, external, bundle: true, platform: "node", logLevel: "error" });
}

if (require.main === module) bundleForNode(process.argv[2] ?? "", process.argv[3] ?? "");

module.exports = { loader, bundleForNode };
