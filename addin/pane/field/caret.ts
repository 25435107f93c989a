import type { MathfieldElement } from "mathlive";
import type { Level, Replacement, Slot } from "./typing";

// MathLive's public interface doesn't say which slot holds the caret. This is the one file that looks inside it, and
// the typing tests in the browser fail if an upgrade moves what it reads.

interface Atom {
  type: string;
  parent?: Atom;
  parentBranch?: unknown;
  leftSibling: Atom;
  isLastSibling: boolean;
  leftDelim?: string;
}

interface Model {
  at(offset: number): Atom;
  offsetOf(atom: Atom): number;
}

function modelOf(field: MathfieldElement): Model {
  return (field as unknown as { _mathfield: { model: Model } })._mathfield.model;
}

function slotOf({ parent, parentBranch }: Atom): Slot {
  if (parentBranch === "subscript") return parent?.type === "extensible-symbol" ? "other" : "subscript";
  if (parentBranch === "superscript") return "exponent";
  if (!parent?.parent) return "top";
  if (parent.type === "genfrac" && parentBranch === "below") return "denominator";
  if (parent.type === "surd" && parentBranch === "body") return "radicand";
  if (parent.leftDelim === "(") return "round";
  return parent.leftDelim === "[" || parent.leftDelim === "\\lbrack" ? "square" : "other";
}

function ancestry(field: MathfieldElement): Atom[] {
  const atoms: Atom[] = [];
  for (let atom = modelOf(field).at(field.position); atom.parent; atom = atom.parent) atoms.push(atom);
  return atoms;
}

export function caretDepth(field: MathfieldElement): number {
  return ancestry(field).length;
}

/** The slots around the caret, innermost first. The outer `placedDepth` of them weren't entered by typing. */
export function levelsAtCaret(field: MathfieldElement, placedDepth: number): Level[] {
  const model = modelOf(field);
  return ancestry(field).map((atom, index, all) => {
    const left: string[] = [];
    // Only the innermost slot's symbols are ever asked for.
    for (let symbol = atom; index === 0 && symbol.type !== "first"; symbol = symbol.leftSibling) {
      left.unshift(field.getElementInfo(model.offsetOf(symbol))?.latex?.trim() ?? "");
    }
    return { slot: slotOf(atom), left, atEnd: atom.isLastSibling, typedInto: all.length - index > placedDepth };
  });
}

export function replaceAtCaret(field: MathfieldElement, { count, latex }: Replacement): void {
  const model = modelOf(field);
  let before = model.at(field.position);
  for (let step = 0; step < count; step++) before = before.leftSibling;
  if (count > 0) field.selection = { ranges: [[model.offsetOf(before), field.position]] };
  field.insert(latex, { format: "latex", selectionMode: latex.includes("#?") ? "placeholder" : "after" });
}
