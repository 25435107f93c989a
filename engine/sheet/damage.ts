import * as z from "zod/mini";
import { sheetConfig } from "./display";
import { identities } from "./identities";
import { link } from "./link";
import type { Sheet, StoredFile } from "./sheet";
import { titleBlock } from "./titleBlock";

// A damaged setting, link or line of the title block costs only itself. It is left out of the sheet, and stays in
// `origin`, from where it is put back on saving.

type Key = string | number;
type Tree = Record<Key, unknown>;

interface Damage {
  path: Key[];
  value: unknown;
}

const settings = z.object({
  config: z.nullish(sheetConfig),
  calcpane: z.nullish(
    z.object({
      links: z.nullish(z.array(link)),
      titleBlock: z.nullish(titleBlock),
      identities: z.nullish(identities),
    }),
  ),
});
type Settings = z.infer<typeof settings>;

const isTree = (value: unknown): value is Tree => typeof value === "object" && value !== null;

function valueAt(tree: unknown, path: Key[]): unknown {
  return path.reduce((inner, key) => (isTree(inner) ? inner[key] : undefined), tree);
}

/** Zod otherwise lists every faulty entry of a list, which for a large one overflows the stack. */
export const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

/** Far more than any sheet's settings and links come to, and few enough to list the damage of each. */
const MOST_SIFTED_VALUES = 20_000;

/** Whether there is damage among more settings than can be told apart. */
export function isBeyondSifting({ config, calcpane }: StoredFile["data"]): boolean {
  if (settings.safeParse({ config, calcpane }, FIRST_FAULT).success) return false;
  return JSON.stringify([config, calcpane]).split(",", MOST_SIFTED_VALUES + 1).length > MOST_SIFTED_VALUES;
}

function damageIn(data: object): Damage[] {
  const found = new Map<string, Damage>();
  for (const issue of settings.safeParse(data).error?.issues ?? []) {
    // An entry of a list is whole or not at all.
    const entry = issue.path.findIndex((key) => typeof key === "number");
    const path = (entry < 0 ? issue.path : issue.path.slice(0, entry + 1)) as Key[];
    found.set(path.join("."), { path, value: valueAt(data, path) });
  }
  return [...found.values()];
}

/** The settings and our own keys, without what is damaged in them. */
export function soundSettings({ config, calcpane }: StoredFile["data"]): Settings {
  const stored = { config, calcpane };
  const damage = damageIn(stored);
  if (!damage.length) return stored as Settings;
  const sound = JSON.parse(JSON.stringify(stored)) as Settings;
  // From the end, so that the entries of a list keep their positions.
  for (const { path } of damage.reverse()) {
    const [holder, key] = [valueAt(sound, path.slice(0, -1)) as Tree, path.at(-1)!];
    if (Array.isArray(holder)) holder.splice(key as number, 1);
    else delete holder[key];
  }
  return sound;
}

/** `written` with the damage that `sheet` was read with, except where the user has since set something. */
export function withDamageKept<T extends object>(written: T, sheet: Sheet): T {
  const damage = sheet.origin ? damageIn(sheet.origin.data) : [];
  if (!damage.length) return written;
  const kept = JSON.parse(JSON.stringify(written)) as Tree;
  const own = { config: sheet.config, calcpane: { ...sheet, links: sheet.links.length ? sheet.links : undefined } };
  for (const { path, value } of damage) {
    const key = path.at(-1)!;
    // If `calcpane` is no object it holds nothing to keep, and our own keys need its place.
    if (path.length === 1 && key === "calcpane") continue;
    const holder = path.slice(0, -1).reduce((outer, name, at) => {
      return (outer[name] ??= typeof path[at + 1] === "number" ? [] : {}) as Tree;
    }, kept);
    if (Array.isArray(holder)) holder.splice(key as number, 0, value);
    else if (valueAt(own, path) === undefined) holder[key] = value;
  }
  return kept as T;
}

const COSTS: [start: string, what: string, cost: string][] = [
  ["config", "damaged settings", "Their defaults are used"],
  ["calcpane.titleBlock", "a damaged title block", "That part is left out of reports"],
  ["calcpane.identities", "a damaged list of former names", "A document may not find a renamed variable"],
  ["calcpane", "damaged links", "Their variables keep the values in the file, and don't follow a workbook"],
];

/** What to tell the user on opening the sheet: a sentence or two for each kind of damage outside its cells. */
export function damageNotes({ origin }: Sheet, source: string): string[] {
  const paths = (origin ? damageIn(origin.data) : []).map(({ path }) => path.join("."));
  return COSTS.flatMap((kind) => {
    const [first, ...more] = paths.filter((path) => COSTS.find(([start]) => path.startsWith(start)) === kind);
    const where = more.length ? `${first} and ${more.length} more` : first;
    return first ? `${source} has ${kind[1]}, at ${where}. ${kind[2]}.` : [];
  });
}
