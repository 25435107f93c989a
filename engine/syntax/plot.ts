import { readBinding, readVariable, seesFunctionCommand } from "./call";
import { Cursor, depthChange, spanOf, split, type Part } from "./cursor";
import { readSum } from "./expression";
import { readName, seesName } from "./name";
import { whole } from "./parse";
import { Mistake, spanning, type Span } from "./span";
import { tokenize, type Token } from "./tokens";
import type { Binding, Expression, Name, UnitNode } from "./tree";
import { readBracketedUnit } from "./unit";

/** `0 < x ≤ 10`, with any other values for the curve, and its `with 100 points`. */
export interface Sweep {
  variable: Name;
  nameSpan: Span;
  from: { value: Expression; open: boolean };
  to: { value: Expression; open: boolean };
  span: Span;
  bindings: Binding[];
  points?: Expression;
}

/** One row of a plot cell. The `x` of a function is its variable. */
export type PlotRow = { x: Expression; y: Expression; xUnit?: UnitNode; yUnit?: UnitNode; label?: string } & (
  { kind: "function" | "parametric"; sweep: Sweep } | { kind: "scatter"; lines: boolean }
);

const FORMS = "Write y(0≤x≤1)= for a function, (x,y) for (0≤s≤1)= for a parametric curve, or xs,ys= for points.";
const ORDERING = /^[<>]=?$/;

/** A reader may reorder the tokens of a name, so it gets a copy. */
function read<T>({ tokens, end }: Part, reader: (cursor: Cursor) => T): T {
  return whole({ tokens: [...tokens], end }, reader);
}

function spanOfPart({ tokens, end }: Part): Span {
  return tokens.length ? spanning(tokens[0]!, tokens.at(-1)!) : { start: end, end };
}

/** The positions of the tokens that are outside all brackets. An opening bracket counts as outside. */
function outermost({ tokens }: Part): number[] {
  let depth = 0;
  return tokens.flatMap((token, index) => {
    const outside = depth === 0;
    depth = Math.max(0, depth + depthChange(token));
    return outside ? [index] : [];
  });
}

function runsOn(before: Token | undefined, after: Token | undefined): boolean {
  return before?.kind === "letter" && after?.kind === "letter" && after.gap === "none";
}

/** What stands before and after the last `word` that isn't part of a longer name. */
function around(part: Part, word: string): [Part, Part] | undefined {
  const { tokens, end } = part;
  const at = outermost(part).findLast(
    (index) =>
      [...word].every((letter, ahead) => tokens[index + ahead]?.text === letter) &&
      !runsOn(tokens[index - 1], tokens[index]) &&
      !runsOn(tokens[index + word.length - 1], tokens[index + word.length]),
  );
  if (!at) return undefined;
  return [
    { tokens: tokens.slice(0, at), end: tokens[at]!.start },
    { tokens: tokens.slice(at + word.length), end },
  ];
}

/** What stands before `word`, if that ends the part. */
function before(part: Part, word: string): Part | undefined {
  const [head, rest] = around(part, word) ?? [];
  return rest?.tokens.length === 0 ? head : undefined;
}

/** The items of a list, which may be in one pair of round brackets. */
function items(part: Part): Part[] {
  const { tokens, end } = part;
  const bracketed = tokens[0]?.text === "(" && tokens.at(-1)!.text === ")" && outermost(part).length === 1;
  return bracketed ? split(tokens.slice(1, -1), ",", tokens.at(-1)!.start) : split(tokens, ",", end);
}

function readRange(cursor: Cursor): Omit<Sweep, "bindings"> {
  const first = cursor.peek();
  const ordering = (): string => {
    if (ORDERING.test(cursor.peek().text)) return cursor.next().text;
    throw new Mistake("A range has its variable between two limits, as in 0≤x≤1.", cursor.since(first));
  };
  const [left, opening] = [readSum(cursor), ordering()];
  if (!seesName(cursor)) ordering();
  const [{ name, span: nameSpan }, closing, right] = [readVariable(cursor), ordering(), readSum(cursor)];
  const span = cursor.since(first);
  if (opening[0] !== closing[0]) throw new Mistake("Both signs of a range point the same way, as in 0≤x≤1.", span);
  const ends = [
    { value: left, open: opening.length === 1 },
    { value: right, open: closing.length === 1 },
  ];
  const [from, to] = opening[0] === "<" ? ends : ends.reverse();
  return { variable: name, nameSpan, from: from!, to: to!, span };
}

function isRange(item: Part): boolean {
  return item.tokens.some(({ text }) => ORDERING.test(text));
}

function readSweep(list: Part, points: Part | undefined): Sweep {
  const [range, second] = items(list).filter(isRange);
  if (!range) throw new Mistake("Give the range to plot over, as in (0≤x≤1).", spanOfPart(list));
  if (second) throw new Mistake("A curve has one range. Give this variable a value, as in c=2.", spanOfPart(second));
  const sweep = read(range, readRange);
  const bindings = items(list)
    .filter((item) => !isRange(item))
    .map((item) => read(item, (cursor) => readBinding(cursor, { sum: readSum })));
  const names = [sweep.variable, ...bindings.map(({ name }) => name)];
  const repeated = bindings.find(({ name }, index) => names.indexOf(name) <= index);
  if (repeated) throw new Mistake(`${repeated.name} is given twice here. Delete one.`, repeated.span);
  return { ...sweep, bindings, ...(points && { points: read(points, readSum) }) };
}

function readCurve(part: Part): PlotRow | undefined {
  const counted = before(part, "points");
  const [curve, points] = (counted && around(counted, "with")) ?? [part];
  const ofVariable = (y: Expression, sweep: Sweep): PlotRow => {
    return { kind: "function", x: { kind: "name", name: sweep.variable, span: sweep.span }, y, sweep };
  };
  const [drawn, list] = around(curve, "for") ?? [];
  if (drawn && list) {
    const [x, y, more] = items(drawn).map((item) => read(item, readSum));
    if (more) throw new Mistake("A parametric curve has two coordinates, as in (x,y).", more.span);
    const sweep = readSweep(list, points);
    return y ? { kind: "parametric", x: x!, y, sweep } : ofVariable(x!, sweep);
  }
  if (!isRange(curve)) {
    if (points) throw new Mistake("Only a curve with a range takes a number of points.", spanOfPart(points));
    return undefined;
  }
  const cursor = new Cursor([...curve.tokens], curve.end);
  const command = seesFunctionCommand(cursor) ? cursor.next() : undefined;
  const named = command ? { name: command.text.slice(1), span: spanOf(command) } : seesName(cursor) && readName(cursor);
  const rest = { tokens: cursor.tokens.slice(cursor.index), end: curve.end };
  if (!named || !cursor.sees("(") || outermost(rest).length > 1) throw new Mistake(FORMS, spanOfPart(curve));
  if (rest.tokens.at(-1)!.text !== ")") throw new Mistake("This ( is never closed.", spanOf(cursor.peek()));
  return ofVariable({ kind: "name", ...named }, readSweep(rest, points));
}

function readScatter(part: Part): PlotRow {
  const lined = before(part, "lines") ?? before(part, "line");
  const joined = lined && before(lined, "as");
  const pair = items(joined ?? part);
  if (pair.length !== 2) throw new Mistake(FORMS, spanOfPart(part));
  const [x, y] = pair.map((item) => read(item, readSum));
  return { kind: "scatter", x: x!, y: y!, lines: joined !== undefined };
}

function readUnits(part: Part | undefined, row: PlotRow): Pick<PlotRow, "xUnit" | "yUnit"> {
  if (!part?.tokens.length) return {};
  const list = items(part);
  const fits = list.length === 2 || (list.length === 1 && row.kind === "function");
  if (!fits || list.some(({ tokens }) => tokens[0]?.text !== "[")) {
    const example = row.kind === "function" ? "the unit of y, as in [mm]" : "the units of x and y, as in [s],[mm]";
    throw new Mistake(`After the = comes nothing, or ${example}.`, spanOfPart(part));
  }
  const units = list.map((item) => read(item, readBracketedUnit));
  return { xUnit: units.at(-2), yUnit: units.at(-1) };
}

/** Reads one row of a plot cell. Its final = may be left out, and a comment becomes its label. */
export function parsePlotRow(latex: string): PlotRow {
  const { tokens, comments } = tokenize(latex);
  const [left, units, more] = split(tokens, "=", latex.length);
  if (more) throw new Mistake(`A plot defines nothing. ${FORMS}`, spanOfPart(left!));
  const row = readCurve(left!) ?? readScatter(left!);
  const label = comments.map(({ text }) => text.trim()).join(" ");
  return { ...row, ...readUnits(units, row), ...(label && { label }) };
}
