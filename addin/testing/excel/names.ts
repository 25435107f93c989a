import { flag, invalid, notFound, text, type HostObject } from "../objects";
import { regionOf } from "./arguments";
import { Pass } from "./calculation";
import { caught, first, type Operand } from "./formula/operands";
import { parse } from "./formula/parse";
import { formulaText } from "./formula/tokens";
import { exists, fullAddress, shownValue, type DefinedName, type Region, type Worksheet } from "./grid";
import type { Objects } from "./ways";
import { structuredRegion } from "./tableState";
import type { Workbook } from "./workbook";

export const refersTo = ({ formula }: DefinedName): string => formulaText(formula).slice(1);

const siteOf = (book: Workbook, { scope }: DefinedName) => ({
  sheet: scope ?? book.sheets[0]!,
  cell: { row: 0, column: 0, format: {} },
});

/** The cells of a name that is a reference, a part of a table, or another such name. */
export function namedRegion(book: Workbook, defined: DefinedName, depth = 0): Region | undefined {
  const node = parse(defined.formula);
  if (node.kind === "reference") return exists(node.reference) ? node.reference : undefined;
  if (node.kind !== "name" || depth > 20) return undefined;
  const other = node.part ? undefined : book.resolveName(node.name, defined.scope);
  if (other) return namedRegion(book, other, depth + 1);
  let region: Region | undefined;
  caught(() => void (region = structuredRegion(book.tables, node.name, node.part, siteOf(book, defined))));
  return region;
}

function typeOf(result: Operand): `${Excel.NamedItemType}` {
  if (Array.isArray(result)) return "Array";
  if (typeof result === "number") return Number.isInteger(result) ? "Integer" : "Double";
  return typeof result === "object" ? "Error" : typeof result === "boolean" ? "Boolean" : "String";
}

/** The names of the workbook, or of one worksheet. Neither list has the other's. */
export function nameCollection(objects: Objects, scope?: Worksheet): HostObject {
  const { book } = objects;
  const all = (): DefinedName[] => book.names.filter((defined) => defined.scope === scope);
  const find = (name: unknown): HostObject | null => {
    const defined = book.findName(text(name), scope);
    return defined ? nameObject(objects, defined) : null;
  };
  return {
    type: "NamedItemCollection",
    items: () => all().map((defined) => nameObject(objects, defined)),
    call: {
      add: (name, reference, comment) => {
        const defined = book.addName(
          text(name),
          typeof reference === "string" ? reference : regionOf(reference),
          scope,
        );
        defined.comment = text(comment ?? "");
        return nameObject(objects, defined);
      },
      getCount: () => all().length,
      getItem: (name) => find(name) ?? notFound(`the name ${text(name)}`),
      getItemOrNullObject: find,
    },
  };
}

function nameObject(objects: Objects, defined: DefinedName): HostObject {
  const { book } = objects;
  const { name, scope } = defined;
  const region = (): Region | undefined => namedRegion(book, defined);
  const cells = (): HostObject | null => (region() ? objects.range(region()!) : null);
  const result = (): Operand => {
    book.settle();
    return new Pass(book, () => false).evaluate(parse(defined.formula), siteOf(book, defined));
  };
  const worksheet = (): HostObject | null => (scope ? objects.worksheet(scope) : null);
  return {
    type: "NamedItem",
    identity: { _Id: name },
    get: {
      name: () => name,
      visible: () => defined.visible,
      comment: () => defined.comment,
      formula: () => formulaText(defined.formula),
      scope: () => (scope ? "Worksheet" : "Workbook"),
      type: () => (region() ? "Range" : typeOf(result())),
      // Of a range it is the address, and not what the cells hold.
      value: () => (region() ? fullAddress(region()!) : shownValue({ value: first(result()) })),
      worksheet: () => worksheet() ?? invalid(`${name} belongs to the workbook.`),
      worksheetOrNullObject: worksheet,
    },
    set: {
      visible: (visible) => (defined.visible = flag(visible)),
      comment: (comment) => {
        defined.comment = text(comment).length > 255 ? invalid("A comment has at most 255 characters.") : text(comment);
      },
      formula: (formula) => {
        defined.formula = book.tokens(text(formula), scope);
        book.calculate();
      },
    },
    call: {
      getRangeOrNullObject: cells,
      getRange: () => cells() ?? invalid(`${name} doesn't refer to a range.`),
      delete: () => book.deleteName(defined),
    },
  };
}
