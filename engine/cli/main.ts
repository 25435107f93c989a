import { installPool } from "../tolerance/pool/pool";
import { runCommand } from "./command";
import { nodeThreads } from "./threads";

installPool(nodeThreads());

// Whoever reads our output may stop early, as `head` does.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

void runCommand(process.argv.slice(2), {
  out: (text) => void process.stdout.write(`${text}\n`),
  err: (text) => void process.stderr.write(`${text}\n`),
}).then((status) => (process.exitCode = status));
