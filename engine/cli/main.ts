import { setFlagsFromString } from "node:v8";
import { chargeProcessorTime } from "../solve/value/meter";
import { installPool } from "../tolerance/pool/pool";
import { runCommand } from "./command";
import { causeOf } from "./files";
import { STATUS } from "./terminal";
import { nodeThreads } from "./threads";

// Left alone on a large computer, V8 lets garbage grow to three times what is in use before it collects any.
setFlagsFromString("--heap-growing-percent=40");

chargeProcessorTime(() => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
});

installPool(nodeThreads());

// Whoever reads our output may stop early, as `head` does.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`The output can't be written: ${causeOf(error, "it is gone")}.\n`);
  process.exit(STATUS.unusable);
});

void runCommand(process.argv.slice(2), {
  out: (text) => void process.stdout.write(`${text}\n`),
  err: (text) => void process.stderr.write(`${text}\n`),
}).then((status) => (process.exitCode = status));
