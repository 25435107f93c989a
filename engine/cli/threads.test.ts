import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const folder = mkdtempSync(path.join(tmpdir(), "calcpane-"));
const [program, worker] = ["program.js", "worker.js"].map((name) => path.join(folder, name));

// It samples until its workers have replied or died, and then simply ends.
const PROGRAM = `
  import { divide } from "../solve/value/real";
  import { sampled } from "../testing/sampling";
  import { installPool } from "../tolerance/pool/pool";
  import { nodeThreads } from "./threads";

  const run = async () => JSON.stringify(await sampled(divide, [[1, 2, 3], [1, 2, 3, "normal"]], { samples: 1e6 }));
  const host = nodeThreads(process.argv[2], 2);
  const [replied, died, results] = [new Set(), new Set(), new Set()];
  const spawn = (onReply, onDeath) =>
    host.spawn((reply) => (replied.add(onReply), onReply(reply)), () => (died.add(onDeath), onDeath()));
  (async () => {
    results.add(await run());
    installPool({ ...host, spawn, worthMilliseconds: 1e-9 });
    while (replied.size + died.size < 2) results.add(await run());
    results.add(await run());
    console.log(JSON.stringify({ replied: replied.size, died: died.size, results: results.size }));
  })();
`;

beforeAll(() => {
  const options = { bundle: true, platform: "node" };
  buildSync({ ...options, entryPoints: [path.join(__dirname, "worker.ts")], outfile: worker });
  buildSync({ ...options, stdin: { contents: PROGRAM, resolveDir: __dirname }, outfile: program });
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["Node's threads", worker, { replied: 2, died: 0, results: 1 }],
  ["threads that can't load", path.join(folder, "missing.js"), { replied: 0, died: 2, results: 1 }],
])("%s leave the result as it is, and let the process end", (_, script, wanted) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, script], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toEqual(wanted);
});
