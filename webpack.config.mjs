import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { transform } from "esbuild";
import { EsbuildPlugin } from "esbuild-loader";
import HtmlWebpackPlugin from "html-webpack-plugin";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import webpack from "webpack";
import { writeNotices } from "./addin/package/notices.mjs";
import { buildSandbox } from "./addin/python/build.mjs";
import { copyPython } from "./engine/python/assets.mjs";

const root = import.meta.dirname;

/** @type {webpack.RuleSetRule} */
const typescript = { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } };
/** @type {webpack.RuleSetRule} */
const python = { test: /\.py$/, type: "asset/source" };
const resolve = { extensions: [".ts", ".tsx", ".js"] };

/** @type {webpack.Configuration} */
const cli = {
  name: "cli",
  target: "node20",
  entry: {
    calcpane: "./engine/cli/main.ts",
    worker: "./engine/cli/worker.ts",
    python: "./engine/cli/python/thread.ts",
    // Node can see the names of static exports, so this one file serves both `import` and `require`.
    api: { import: "./engine/api/main.ts", library: { type: "commonjs-static" } },
  },
  output: { path: path.join(root, "dist/cli"), filename: "[name].js", clean: true },
  module: { rules: [typescript, python] },
  resolve,
  optimization: { minimize: false, chunkIds: "named" },
  plugins: [
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true, include: "calcpane" }),
    // ws looks for these native modules, and does without them.
    new webpack.IgnorePlugin({ resourceRegExp: /^(bufferutil|utf-8-validate)$/ }),
    copyPython,
    writeNotices,
  ],
};

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
// In some hosts office.js fetches MicrosoftAjax.js from the second of these.
const OFFICE_ORIGINS = [new URL(OFFICE_JS).origin, "https://ajax.aspnetcdn.com"];

// Where the pane fetches the Python packages that the build lacks, such as SciPy.
const pyodide = JSON.parse(readFileSync(path.join(root, "node_modules/pyodide/package.json"), "utf8"));
const PYODIDE_DISTRIBUTION = `https://cdn.jsdelivr.net/pyodide/v${pyodide.version}/full/`;

/** @param {string} filename @param {{ office: boolean }} options */
function page(filename, { office }) {
  const policy = [
    "default-src 'self'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...(office ? OFFICE_ORIGINS : [])].join(" "),
    // Fluent UI, KaTeX and MathLive all write their styles into the page.
    "style-src 'self' 'unsafe-inline'",
    `connect-src 'self' ${PYODIDE_DISTRIBUTION}`,
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return new HtmlWebpackPlugin({
    filename,
    template: "addin/pane/page.ejs",
    templateParameters: { policy, officeJs: office ? OFFICE_JS : "", start: office ? "empty" : "example" },
  });
}

/** The manifests name the icons by address, so they are copied as they are. @param {webpack.Compiler} compiler */
function copyAssets(compiler) {
  compiler.hooks.thisCompilation.tap("copyAssets", (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tap({ name: "copyAssets", stage }, () => {
      const folder = path.join(root, "assets");
      for (const name of readdirSync(folder).filter((file) => /\.(png|svg)$/.test(file))) {
        compilation.emitAsset(`assets/${name}`, new webpack.sources.RawSource(readFileSync(path.join(folder, name))));
      }
    });
  });
}

/** What Excel fetches to register the worksheet functions. @param {webpack.Compiler} compiler */
function describeFunctions(compiler) {
  compiler.hooks.thisCompilation.tap("describeFunctions", (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tapPromise({ name: "describeFunctions", stage }, async () => {
      const table = readFileSync(path.join(root, "engine/functions/table.ts"), "utf8");
      const { code } = await transform(table, { loader: "ts" });
      const { metadata } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      compilation.emitAsset("functions.json", new webpack.sources.RawSource(JSON.stringify(metadata(), null, 2)));
      // The manifest must name a script, although in a shared runtime the page's own code has the functions.
      compilation.emitAsset("functions.js", new webpack.sources.RawSource('"use strict";\n'));
    });
  });
}

/** @type {webpack.RuleSetRule} */
const styles = {
  test: /\.css$/,
  use: [
    MiniCssExtractPlugin.loader,
    // KaTeX lists each font as woff2 first, which every browser that runs the pane takes.
    { loader: "css-loader", options: { url: { filter: (/** @type {string} */ url) => !/\.(woff|ttf)$/.test(url) } } },
  ],
};

/** @type {webpack.Configuration} */
const pane = {
  name: "pane",
  context: root,
  target: ["web", "es2022"],
  entry: { pane: "./addin/pane/main.tsx" },
  output: { path: path.join(root, "dist/pane"), filename: "[name].[contenthash:8].js", clean: true },
  // The default for development uses eval, which the content security policy forbids.
  devtool: false,
  cache: { type: "filesystem", buildDependencies: { config: [import.meta.filename] } },
  module: {
    rules: [
      typescript,
      styles,
      python,
      { test: /\.woff2$/, type: "asset/resource", generator: { filename: "fonts/[name].[contenthash:8][ext]" } },
      { test: /\.epxyz$/, type: "asset/source" },
    ],
  },
  resolve,
  optimization: {
    minimizer: [new EsbuildPlugin({ target: "es2022", css: true })],
    // The page and the workers then fetch one copy of what they share, such as the parser and the units.
    splitChunks: { chunks: "all" },
  },
  // A browser test holds the pane to its budget, by what it really fetches.
  performance: false,
  plugins: [
    page("taskpane.html", { office: true }),
    page("index.html", { office: false }),
    new MiniCssExtractPlugin({ filename: "[name].[contenthash:8].css" }),
    copyAssets,
    describeFunctions,
    buildSandbox,
    copyPython,
    writeNotices,
  ],
};

export default [cli, pane];
