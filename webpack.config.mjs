import path from "node:path";
import webpack from "webpack";

const root = import.meta.dirname;

/** @type {webpack.RuleSetRule} */
const typescript = { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } };
const resolve = { extensions: [".ts", ".tsx", ".js"] };

/** @type {webpack.Configuration} */
const cli = {
  name: "cli",
  target: "node20",
  entry: "./engine/cli/main.ts",
  output: { path: path.join(root, "dist/cli"), filename: "calcpane.js", clean: true },
  module: { rules: [typescript] },
  resolve,
  optimization: { minimize: false, chunkIds: "named" },
  plugins: [new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true })],
};

export default [cli];
