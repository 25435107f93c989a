import type { Tape } from "./tape";

/**
 * The largest parts of the tape that each have some of the varying parameters all to themselves, as a stage of a
 * filter has its own resistors. Each can be analysed alone. A part that has all of them doesn't count.
 */
export function independentParts(
  { entries, output }: Tape,
  varying: number[],
): { position: number; parameters: number[] }[] {
  const own = entries.map(() => 0n);
  for (const parameter of varying) own[parameter] = 1n << BigInt(parameter);
  const used = [...own];
  entries.forEach((entry, position) => {
    if (entry.kind === "operation") for (const arg of entry.args) used[position]! |= used[arg]!;
  });

  // An entry's dominator is the nearest entry that all its paths to the output go through.
  const dominators = new Map([[output, output]]);
  for (let position = output; position >= 0; position--) {
    const entry = entries[position]!;
    if (entry.kind !== "operation" || !dominators.has(position)) continue;
    for (const arg of entry.args.filter((one) => used[one])) {
      let [a, b] = [position, dominators.get(arg) ?? position];
      while (a !== b) [a, b] = a < b ? [dominators.get(a)!, b] : [a, dominators.get(b)!];
      dominators.set(arg, a);
    }
  }
  for (let position = 0; position < output; position++) {
    if (dominators.has(position)) own[dominators.get(position)!]! |= own[position]!;
  }

  const parts: { position: number; parameters: number[] }[] = [];
  let taken = 0n;
  for (let position = output - 1; position >= 0; position--) {
    const mask = used[position]!;
    if (
      entries[position]!.kind !== "operation" ||
      !mask ||
      mask !== own[position] ||
      mask === used[output] ||
      mask & taken
    )
      continue;
    taken |= mask;
    parts.push({ position, parameters: varying.filter((parameter) => (mask >> BigInt(parameter)) & 1n) });
  }
  return parts;
}
