import { foldName } from "../sheet/reference";
import { work } from "../solve/value/meter";
import type { DefinedName } from "./book/contents";
import { chainOf, isLink, parseFormula, type Formula } from "./book/parse";
import { areaOfTable, areasOf, asTable, definitionOf, type Site } from "./book/resolve";
import { callEntry } from "./functions/call";
import { FUNCTIONS } from "./functions/table";
import { Beyond } from "./refusal";
import { storedCells } from "./stored";
import { isError, REF, VALUE } from "./terms/errors";
import { firstOf, gridOfRows, operand } from "./values/grid";
import { is, type Cells, type Value } from "./values/value";

export interface Scope extends Site {
  cells: Cells;
  /** See `Call`. */
  arrays: boolean;
  /** The names of LET and LAMBDA, folded. */
  locals: ReadonlyMap<string, Value>;
  /** The defined names that are being calculated, outermost first. */
  within: DefinedName[];
  inLambda: boolean;
  /** How deep the formulas that are being calculated are nested, in all. */
  nesting: { depth: number };
}

/** What is calculated here, and not by an entry of the table. */
const SPECIAL_FORMS: ReadonlySet<string> = new Set(["LET", "LAMBDA", "INDIRECT"]);

const DEEPEST = 500;
const NO_LOCALS: Scope["locals"] = new Map();

export function scopeAt({ contents, here, named }: Site, cells: Cells, arrays: boolean, nesting = { depth: 0 }): Scope {
  return { contents, here, named, cells, arrays, locals: NO_LOCALS, within: [], inLambda: false, nesting };
}

function localName(formula: Formula): string {
  if (formula.kind !== "name") throw new Beyond("LET or LAMBDA with something else in place of a name");
  return foldName(formula.name);
}

function named(formula: Extract<Formula, { kind: "name" }>, scope: Scope): Value {
  const local = foldName(formula.name);
  if (!formula.worksheet && scope.locals.has(local)) return scope.locals.get(local) as Value;
  const definition = definitionOf(formula, scope);
  if (!definition) return evaluate(asTable(formula), scope);
  const meaning = parseFormula(definition.formula);
  const isFunction = meaning.kind === "call" && meaning.name === "LAMBDA";
  if (!isFunction && scope.within.includes(definition)) throw new Beyond(`the circular name ${definition.name}`);
  const within = [...scope.within, definition];
  return evaluate(meaning, { ...scope, named: true, arrays: true, locals: NO_LOCALS, within });
}

function letting(args: Formula[], scope: Scope): Value {
  if (args.length < 3 || args.length % 2 === 0) throw new Beyond(`LET with ${args.length} arguments`);
  let inner = { ...scope, arrays: true };
  for (let at = 0; at < args.length - 1; at += 2)
    inner = { ...inner, locals: new Map(inner.locals).set(localName(args[at]!), evaluate(args[at + 1]!, inner)) };
  return evaluate(args.at(-1)!, inner);
}

function lambda(args: Formula[], scope: Scope): Value {
  const [names, body] = [args.slice(0, -1).map(localName), args.at(-1)];
  const call = (values: Value[]): Value => {
    if (!body || values.length > names.length) return VALUE;
    if (values.length < names.length) throw new Beyond("a LAMBDA with an argument left out");
    const locals = new Map([...scope.locals, ...names.map((name, at) => [name, values[at] as Value] as const)]);
    return evaluate(body, { ...scope, locals, arrays: true, inLambda: true });
  };
  return { kind: "lambda", call };
}

function invoke(callee: Value, args: Formula[], scope: Scope): Value {
  if (!is("lambda", callee)) return isError(callee) ? callee : VALUE;
  return callee.call(args.map((arg) => evaluate(arg, { ...scope, arrays: true })));
}

/** The text that INDIRECT is given, unless it varies or is in R1C1 notation. */
function indirectText([address, style]: Formula[], scope: Scope): string | undefined {
  const value = (formula: Formula): Value => operand(evaluate(formula, scope), scope.arrays ? undefined : scope.here);
  const text = address && value(address);
  const isA1 = !style || [true, 1].includes(firstOf(value(style)) as number);
  return typeof text === "string" && isA1 ? text : undefined;
}

/** What INDIRECT refers to with the values that the workbook holds, if that can be told. */
export function indirectTarget(args: Formula[], site: Site): Formula | undefined {
  try {
    const { contents } = site;
    const text = indirectText(args, scopeAt(site, storedCells(contents), !contents.book.intersects));
    const target = text === undefined ? undefined : parseFormula(text);
    if (!target || target.kind === "cells" || target.kind === "name" || target.kind === "table") return target;
    return target.kind === "literal" ? { kind: "literal", value: REF } : undefined;
  } catch (error) {
    if (error instanceof Beyond) return undefined;
    throw error;
  }
}

/** An excerpt has only the cells that the stored text leads to, so no other text will do. */
function indirect(args: Formula[], scope: Scope): Value {
  const [text, target] = [indirectText(args, scope), indirectTarget(args, scope)];
  if (text === undefined || !target || JSON.stringify(parseFormula(text)) !== JSON.stringify(target))
    throw new Beyond("INDIRECT");
  const value = evaluate(target, { ...scope, named: false, locals: NO_LOCALS });
  return is("reference", value) ? value : REF;
}

function call({ name, args }: Extract<Formula, { kind: "call" }>, scope: Scope): Value {
  if (SPECIAL_FORMS.has(name)) return (name === "LET" ? letting : name === "LAMBDA" ? lambda : indirect)(args, scope);
  const entry = FUNCTIONS.get(name);
  if (!entry) {
    const own = { kind: "name", worksheet: "", name } as const;
    if (!scope.locals.has(foldName(name)) && !definitionOf(own, scope)) throw new Beyond(name);
    return invoke(named(own, scope), args, scope);
  }
  // Tracing doesn't follow a range into a LAMBDA, so it wouldn't find the cells beyond it.
  if (scope.inLambda && ["OFFSET", ":", "SUMIF", "AVERAGEIF", "ANCHORARRAY"].includes(name))
    throw new Beyond(`${name === ":" ? "a calculated range" : name} inside a LAMBDA`);
  const calculators = args.map((arg) =>
    arg.kind === "empty"
      ? undefined
      : (arrays: boolean) => evaluate(arg, arrays === scope.arrays ? scope : { ...scope, arrays }),
  );
  return callEntry(entry, { name, here: scope.here, arrays: scope.arrays, args: calculators });
}

function chain(formula: Formula, scope: Scope): Value {
  const [{ first, links }, { here, arrays }] = [chainOf(formula), scope];
  return links.reduce(
    (left, { name, args }) =>
      callEntry(FUNCTIONS.get(name)!, { name, here, arrays, args: [() => left, () => evaluate(args[1]!, scope)] }),
    evaluate(first, scope),
  );
}

function valueOf(formula: Formula, scope: Scope): Value {
  switch (formula.kind) {
    case "literal":
      return formula.value;
    case "array":
      return gridOfRows(formula.rows);
    case "empty":
      return null;
    case "cells":
    case "table": {
      const areas = formula.kind === "cells" ? areasOf(formula, scope) : areaOfTable(formula, scope);
      return isError(areas)
        ? areas
        : { kind: "reference", areas: Array.isArray(areas) ? areas : [areas], cells: scope.cells };
    }
    case "name":
      return named(formula, scope);
    case "call":
      return isLink(formula) ? chain(formula, scope) : call(formula, scope);
    case "invoke":
      return invoke(evaluate(formula.callee, scope), formula.args, scope);
    case "unsupported":
      throw new Beyond(formula.what);
  }
}

export function evaluate(formula: Formula, scope: Scope): Value {
  work(2);
  try {
    if (++scope.nesting.depth > DEEPEST) throw new Beyond("names or LAMBDAs that are nested too deeply");
    return valueOf(formula, scope);
  } finally {
    scope.nesting.depth--;
  }
}
