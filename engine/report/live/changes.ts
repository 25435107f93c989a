import { gonePiece, type LivePiece, type LiveSheet } from "./content";
import { type Control, type Tagged } from "./control";
import { fingerprint } from "./reading";
import { rearrangement, type Place, type Placed, type Rearrangement } from "./structure";
import { isInline, labelIn, MOST_EMPHASIS, readTag, type Tag } from "./tag";
import type { LiveValue } from "./values";
import { writePiece, writeValue, type Origin } from "./writing";

/**
 * Why a change is made only if the user asks for it. `omitted` and `rearranged`: it is the document that was changed,
 * and not the sheet.
 */
export type Hold = "edited" | "unread" | "formatted" | "attached" | "locked" | "omitted" | "rearranged";

export interface Change {
  id: string;
  kind: "update" | "flag" | "add" | "move" | "remove";
  sheetTitle: string;
  label: string;
  origin: Origin;
  holds: Hold[];
  /** The sheet has changed since this was written. */
  behind: boolean;
  /** What is there, unless it is added. */
  control?: Tagged;
  /** What is to be there, unless it is removed. */
  piece?: LivePiece;
  value?: LiveValue;
  /** Where it goes, if it is added or moved. */
  place?: Place;
}

export interface Plan {
  changes: Change[];
  /** How many controls are as the sheet has them. */
  current: number;
  /** How many belong to a sheet that the document doesn't hold. */
  orphans: number;
  /** How many have a tag that this version can't read. */
  foreign: number;
  /** What `placed` is, once the changes are made or declined. */
  placed: Placed;
}

function wordsIn({ reading, own }: Tagged): string | undefined {
  if (!reading) return undefined;
  return isInline(own) ? fingerprint([reading.plain]) : fingerprint(reading.lines, reading.charts);
}

/** A value keeps its formatting through a refresh. */
function isEmphasised({ reading, own }: Tagged): boolean {
  return !isInline(own) && Math.min(reading?.emphasis ?? 0, MOST_EMPHASIS) > own.emphasis;
}

/** `wanted` gives the words that are to be there. They are no edit, but what an interrupted refresh left. */
function holdsOf(control: Tagged, wanted: () => string | undefined, deleting = false): Hold[] {
  const words = wordsIn(control);
  const holds: (Hold | false)[] = [
    words === undefined ? "unread" : words !== control.own.words && words !== wanted() && "edited",
    words === control.own.words && isEmphasised(control) && "formatted",
    !!control.reading?.attached && "attached",
    (control.cannotEdit || (deleting && control.cannotDelete)) && "locked",
  ];
  return holds.filter((hold) => hold !== false);
}

type Particulars = Omit<Change, "id" | "sheetTitle" | "origin">;

function valueChange(control: Tagged, found: LiveValue | undefined): Particulars | undefined {
  const { key, words } = control.own;
  const gone = { lack: "is no longer in the sheet" };
  const value = found ?? { key, label: labelIn(control.title) ?? "this value", shown: gone };
  const written = writeValue(value, control.own);
  const holds = holdsOf(control, () => written.words);
  const behind = written.words !== words;
  if (!behind && !holds.includes("edited")) return undefined;
  return { kind: written.flagged ? "flag" : "update", label: value.label, holds, behind, value };
}

function pieceChange(control: Tagged, found: LivePiece | undefined, order: Rearrangement): Particulars | undefined {
  const piece = found ?? gonePiece(control.own.key);
  if (order.removed.has(control)) {
    return { kind: "remove", label: piece.label, holds: holdsOf(control, () => undefined, true), behind: true };
  }
  const move = order.moved.get(control);
  const moves = move !== undefined && !move.byHand;
  const holds = holdsOf(control, () => writePiece(piece, control.own).words, moves);
  const behind = piece.source !== control.own.source;
  const { label } = piece;
  if (moves) return { kind: "move", label, holds, behind: true, piece, place: move.place };
  if (behind || holds.includes("edited"))
    return { kind: piece.faulty ? "flag" : "update", label, holds, behind, piece };
  if (!move) return undefined;
  const rearranged: Hold[] = ["rearranged", ...holdsOf(control, () => undefined, true)];
  return { kind: "move", label, holds: rearranged, behind: false, piece, place: move.place };
}

function planSheet(sheet: LiveSheet, controls: Tagged[], placed: Placed, plan: Plan): void {
  const pieces = new Map(sheet.pieces.map((piece) => [piece.key, piece]));
  const values = new Map(sheet.values.map((value) => [value.key, value]));
  const order = rearrangement(controls, sheet.pieces, placed);
  const add = (id: string, { sheet: key, form, group }: Tag, change: Particulars): void =>
    void plan.changes.push({ id, sheetTitle: sheet.title, origin: { sheet: key, form, group }, ...change });

  for (const control of controls) {
    const { own } = control;
    const addBeside = (side: Place["side"]): void => {
      for (const { piece, place, byHand } of order.missing.get(control) ?? []) {
        if (place.side !== side) continue;
        const holds: Hold[] = byHand ? ["omitted"] : [];
        add(`${control.id} ${piece.key}`, own, {
          kind: "add",
          label: piece.label,
          holds,
          behind: !byHand,
          piece,
          place,
        });
      }
    };
    addBeside("Before");
    const change = isInline(own)
      ? valueChange(control, values.get(own.key))
      : pieceChange(control, pieces.get(own.key), order);
    if (change) add(String(control.id), own, { ...change, control });
    else plan.current++;
    addBeside("After");
  }
  for (const group of order.groups) plan.placed[group] = [...pieces.keys()];
}

/** What it takes to bring the document in line with the sheets. `controls` are in the order of the text. */
export function planRefresh(controls: Control[], sheets: LiveSheet[], placed: Placed): Plan {
  const present = controls.filter(({ reading }) => !reading?.deleted);
  const tagged = present.flatMap((control) => {
    const own = readTag(control.tag);
    return own ? [{ ...control, own }] : [];
  });
  const orphans = tagged.filter(({ own }) => !sheets.some(({ key }) => key === own.sheet)).length;
  const plan: Plan = {
    changes: [],
    current: 0,
    orphans,
    foreign: present.length - tagged.length,
    placed: { ...placed },
  };
  for (const sheet of sheets) {
    const own = tagged.filter((control) => control.own.sheet === sheet.key);
    planSheet(sheet, own, placed, plan);
  }
  return plan;
}

/** Equal for two plans only if agreeing to one is agreeing to the other. */
export function signatureOf({ changes }: Plan): string {
  return JSON.stringify(
    changes.map(({ id, kind, holds, control, piece, value, place }) => [
      [id, kind, holds, place],
      [control && wordsIn(control), piece?.source, value?.shown],
    ]),
  );
}
