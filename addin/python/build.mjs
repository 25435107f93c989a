// Part of the build: the sandbox's page, and the script of its worker.
import { createHash } from "node:crypto";
import path from "node:path";
import { build } from "esbuild";
import { loader } from "../launch/bundle.cjs";

/** Neither may load a chunk, or carry the development server's client, so they are bundled apart. @param {string} name */
async function bundled(name) {
  const { outputFiles, metafile } = await build({
    entryPoints: [path.join(import.meta.dirname, name)],
    loader,
    ...{ bundle: true, minify: true, target: "es2022", write: false, metafile: true },
  });
  return {
    text: outputFiles.map(({ text }) => text).join(""),
    inputs: Object.keys(metafile.inputs).map((input) => path.resolve(input)),
  };
}

/** @param {string} script */
function sandboxPage(script) {
  const hash = createHash("sha256").update(script).digest("base64");
  // No source names a host, not even the pane's own. Some compiled packages need `eval`, which gives code nothing new.
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${hash}' blob: 'unsafe-eval' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Calcpane’s sandbox for Python</title>
<script>${script}</script>
</html>
`;
}

/** A webpack plugin. @param {import("webpack").Compiler} compiler */
export function buildSandbox(compiler) {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.thisCompilation.tap("buildSandbox", (compilation) => {
    const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
    compilation.hooks.processAssets.tapPromise({ name: "buildSandbox", stage }, async () => {
      const [frame, inside] = await Promise.all([bundled("frame.mjs"), bundled("inside.ts")]);
      compilation.fileDependencies.addAll([...frame.inputs, ...inside.inputs]);
      compilation.emitAsset("python/sandbox.html", new sources.RawSource(sandboxPage(frame.text)), { minimized: true });
      compilation.emitAsset("python/inside.js", new sources.RawSource(inside.text), {
        minimized: true,
        inputs: inside.inputs,
      });
    });
  });
}
