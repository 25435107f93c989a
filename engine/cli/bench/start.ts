import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import manifest from "../../../package.json";
import { against, inTurns, type Finding } from "./measure";

const SHEETS = ["templates/op-amp.epxyz", "../shared/sheets/Example.epxyz"];

export async function start(): Promise<Finding[]> {
  const node =
    (...args: string[]) =>
    () =>
      execFileSync(process.execPath, args);
  const findings: Finding[] = [];
  for (const sheet of SHEETS.filter((path) => existsSync(path))) {
    const [own, bare] = await inTurns(21, node(manifest.bin.calcpane, "solve", sheet), node("-e", ""));
    findings.push({
      what: `calcpane solve ${sheet}, over a bare Node start`,
      ratio: own / bare,
      atMost: 6,
      detail: against(own, bare),
    });
  }
  return findings;
}
