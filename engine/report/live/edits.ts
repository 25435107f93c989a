import type { Change } from "./changes";
import { figuresIn } from "./content";
import type { Control } from "./control";
import { fingerprint } from "./reading";
import type { Place } from "./structure";
import { writeTag } from "./tag";
import { FLAGGED, writePiece, writeValue, type Options, type WrittenPiece, type WrittenValue } from "./writing";

/** The `source` in the tag of a control that was added, and not yet filled. */
export const UNFILLED = "empty";

export type Target = Pick<Control, "id" | "cannotEdit" | "cannotDelete">;

/** One step of a refresh, for Word's API. */
export type Edit =
  | { kind: "value"; target: Target; value: WrittenValue; wasFlagged: boolean }
  | { kind: "piece"; target: Target; piece: WrittenPiece }
  /** `emptyTag` is the new control's until it is filled, so that the next refresh fills it if this one can't. */
  | { kind: "add"; place: Place; piece: WrittenPiece; emptyTag: string }
  | { kind: "remove"; target: Target };

function editsOf({ origin, control, piece, value, place }: Change, options: Options): Edit[] {
  if (control && value) {
    const wasFlagged = control.own.source === FLAGGED;
    return [{ kind: "value", target: control, value: writeValue(value, origin), wasFlagged }];
  }
  const removal: Edit[] = control ? [{ kind: "remove", target: control }] : [];
  if (!piece) return removal;
  const written = writePiece(piece, origin, options);
  if (!place) return control ? [{ kind: "piece", target: control, piece: written }] : [];
  const emptyTag = writeTag({ ...origin, key: piece.key, words: fingerprint([]), source: UNFILLED, emphasis: 0 });
  return [{ kind: "add", place, piece: written, emptyTag }, ...removal];
}

/** A caption that is there keeps its number, and new ones count on from `next`. */
function firstFigures(changes: Change[], next = 1): Map<Change, number> {
  return new Map(
    changes.map((change) => {
      const kept = change.control?.reading?.figure;
      const first = kept ?? next;
      if (!kept && change.piece) next += figuresIn(change.piece);
      return [change, first];
    }),
  );
}

/** The steps for changes that are in the order of the text. */
export function editsFor(changes: Change[], options: Options): Edit[] {
  // Each goes right beside its control, and so pushes away those that went there before it.
  const distance = ({ place }: Change): number => (place!.side === "After" ? place!.rank : -place!.rank);
  const ordered = [
    // A control that the user pasted into another comes before that one, whose new content would take it away.
    ...changes.filter(({ value }) => value),
    ...changes.filter(({ value, place }) => !value && !place).reverse(),
    ...changes.filter(({ place }) => place).sort((a, b) => distance(b) - distance(a)),
  ];
  const figures = firstFigures(changes, options.firstFigure);
  return ordered.flatMap((change) => editsOf(change, { ...options, firstFigure: figures.get(change) }));
}

/** The controls that were just written, and in which Word kept the empty paragraph that closes a package. */
export function withSpareParagraph(edits: Edit[], controls: Control[]): Control[] {
  const blanks = new Map(edits.flatMap((edit) => ("piece" in edit ? [[edit.piece.tag, edit.piece.blanks]] : [])));
  return controls.filter(({ tag, reading }) => reading && reading.blanks - 1 === blanks.get(tag));
}
