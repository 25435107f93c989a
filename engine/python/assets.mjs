// Part of the build: puts Pyodide and the pinned wheels into a bundle's `python/` folder.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "../..");
const PYODIDE = path.join(root, "node_modules/pyodide");
const CORE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"];
const LIBRARY = "python_stdlib.zip";
const CACHE = path.join(root, "node_modules/.cache/calcpane-wheels");

/** @type {typeof import("./wheels.json")} */
const WHEELS = JSON.parse(readFileSync(path.join(import.meta.dirname, "wheels.json"), "utf8"));

/** @param {string} file */
const hashOf = (file) => createHash("sha256").update(readFileSync(file)).digest("hex");

/** In a process of its own, because Node reads its proxy settings only as it starts. @param {typeof WHEELS} wheels */
function downloadByNode(wheels) {
  const script = path.join(import.meta.dirname, "download.mjs");
  const env = { NODE_USE_ENV_PROXY: "1", ...process.env };
  const input = JSON.stringify({ wheels, folder: CACHE });
  return spawnSync(process.execPath, ["--no-warnings", script], { input, env, encoding: "utf8" }).stdout?.trim();
}

/** pip also knows the index, proxy and certificates of its own configuration. Gives the reason if it fails. @param {typeof WHEELS} wheels */
function downloadByPip(wheels) {
  const { python: version, abi_version: abi } = JSON.parse(
    readFileSync(path.join(PYODIDE, "pyodide-lock.json"), "utf8"),
  ).info;
  const python = ["python3", "python", "py"].find((name) => spawnSync(name, ["-m", "pip", "--version"]).status === 0);
  if (!python) return "there is no Python with pip on the PATH";
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(path.join(CACHE, "part-"));
  try {
    const options = ["--quiet", "--no-deps", "--no-input", "--only-binary=:all:", "--retries=1", `--dest=${folder}`];
    const platform = [`--python-version=${version}`, `--platform=pyemscripten_${abi}_wasm32`];
    const pinned = wheels.map((wheel) => `${wheel.name}==${wheel.version}`);
    const pip = spawnSync(python, ["-m", "pip", "download", ...options, ...platform, ...pinned], { encoding: "utf8" });
    if (pip.status !== 0) return `pip said: ${pip.stderr.trim().split("\n").at(-1)}`;
    for (const { file, sha256 } of wheels) {
      const fetched = path.join(folder, file);
      if (!existsSync(fetched) || hashOf(fetched) !== sha256)
        throw new Error(`pip's index didn't serve the ${file} whose hash is pinned in engine/python/wheels.json.`);
      renameSync(fetched, path.join(CACHE, file));
    }
    return undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Python starts sooner from it. In a process of its own, which gives Pyodide's memory back. */
function compiledLibrary() {
  const [script, plain] = [path.join(import.meta.dirname, "compile.mjs"), path.join(PYODIDE, LIBRARY)];
  const file = path.join(CACHE, hashOf(plain).slice(0, 8) + hashOf(script).slice(0, 8), LIBRARY);
  if (existsSync(file)) return file;
  mkdirSync(path.dirname(file), { recursive: true });
  if (spawnSync(process.execPath, [script, file], { stdio: ["ignore", 2, 2] }).status === 0) return file;
  console.warn("Python's standard library couldn't be compiled, so Python will be slower to start.");
  return plain;
}

/** @type {string[] | undefined} */
let found;

/** The paths of Pyodide's own files, and of each wheel that could be fetched. */
export function pythonFiles() {
  if (found) return found;
  /** @param {(typeof WHEELS)[number]} wheel */
  const isCached = ({ file, sha256 }) =>
    existsSync(path.join(CACHE, file)) && hashOf(path.join(CACHE, file)) === sha256;
  const wanted = WHEELS.filter((wheel) => !isCached(wheel));
  const reason = wanted.length ? downloadByNode(wanted) : undefined;
  const missing = wanted.filter((wheel) => !isCached(wheel));
  const failure = missing.length ? downloadByPip(missing) : undefined;
  if (failure) {
    const names = missing.map(({ name }) => name).join(", ");
    console.warn(
      `This build lacks the Python packages ${names}: ${reason}, and ${failure}. See "Packages" in docs/python.md.`,
    );
  }
  const wheels = WHEELS.filter((wheel) => !failure || !missing.includes(wheel));
  return (found = [
    ...CORE.map((file) => path.join(PYODIDE, file)),
    compiledLibrary(),
    ...wheels.map(({ file }) => path.join(CACHE, file)),
  ]);
}

/** A webpack plugin. @param {import("webpack").Compiler} compiler */
export function copyPython(compiler) {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.thisCompilation.tap("copyPython", (compilation) => {
    // After the minimiser, which would otherwise work through Pyodide's scripts.
    compilation.hooks.processAssets.tap(
      { name: "copyPython", stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE },
      () => {
        for (const file of pythonFiles())
          compilation.emitAsset(`python/${path.basename(file)}`, new sources.RawSource(readFileSync(file)), {
            minimized: true,
          });
      },
    );
  });
}
