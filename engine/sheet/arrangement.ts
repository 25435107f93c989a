/** For each new position in a list, the old one that it comes from, or undefined for a new entry. */
export type Arrangement = (number | undefined)[];

/** An edit of the rows, or of the columns, of a table. Positions count from 0. */
export type Rearrangement =
  | { kind: "insert"; at: number; count?: number }
  | { kind: "remove"; at: number; count?: number }
  | { kind: "move"; from: number; to: number };

/** A table always keeps one row and one column, so removing the last leaves a blank one. */
export function arrangementOf(length: number, edit: Rearrangement): Arrangement {
  const old: Arrangement = Array.from({ length }, (_, index) => index);
  if (edit.kind === "move") {
    return edit.from in old ? old.toSpliced(edit.from, 1).toSpliced(Math.max(0, edit.to), 0, edit.from) : old;
  }
  const { at, count = 1 } = edit;
  if (edit.kind === "insert") return [...old.slice(0, at), ...Array<undefined>(count), ...old.slice(at)];
  const kept = old.filter((_, index) => index < at || index >= at + count);
  return kept.length ? kept : [undefined];
}

/** `fresh` makes each new entry, and each that a short list lacks. */
export function arranged<T>(list: readonly T[], arrangement: Arrangement, fresh: () => T): T[] {
  return arrangement.map((old) => (old !== undefined && old < list.length ? list[old]! : fresh()));
}

export function padded(texts: readonly string[], length: number): string[] {
  return texts.concat(Array<string>(Math.max(0, length - texts.length)).fill(""));
}

/** Hands out names such as `Col3`, passing over those in use. `next` is then the counter to store. */
export class Numbering {
  constructor(
    private readonly stem: string,
    public next: number,
    private readonly taken: readonly string[],
  ) {}

  take(): string {
    // A computed column's name stands before its =.
    const names = new Set(this.taken.map((text) => text.split("=")[0]!.trim()));
    if (!Number.isSafeInteger(this.next + names.size + 1) || this.next < 1) this.next = 1;
    while (names.has(this.stem + this.next)) this.next++;
    return this.stem + this.next++;
  }
}
