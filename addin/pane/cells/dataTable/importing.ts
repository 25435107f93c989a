import type { ReadOptions } from "../../../../engine/data/grid";
import { readDataFile, readDataText } from "../../../../engine/data/read";
import type { ImportedTable } from "../../../../engine/data/table";
import { padded } from "../../../../engine/sheet/arrangement";
import { dataTableOf, type DataTableCell } from "../../../../engine/sheet/dataTable";
import { isComputed } from "../../../../engine/solve/cells/dataTable/columns";
import { parseName } from "../../../../engine/syntax/parse";
import { parsed } from "../../../../engine/syntax/span";
import { bytesOf, type ChosenFile } from "../../state/bytes";

/** A file, or text that was pasted. */
export type DataSource = ChosenFile | string;

export async function readSource(source: DataSource, options: ReadOptions): Promise<ImportedTable> {
  if (typeof source === "string") return readDataText(source, "The pasted text", options);
  return readDataFile(await bytesOf(source), source.name, options);
}

export function holdsNothing(cell: DataTableCell): boolean {
  const entries = [...cell.columnData, cell.descriptions ?? []];
  return (
    !cell.parameterLatexs.some(isComputed) &&
    !cell.interpolationDefinitions?.length &&
    entries.every((texts) => texts.every((text) => text === ""))
  );
}

function nameIn(latex: string): string | undefined {
  return parsed(parseName, latex);
}

/** Whether the new data has just the names of the table's own, as a fresh copy of the same file does. */
export function hasSameColumns(cell: DataTableCell, { columns }: ImportedTable): boolean {
  const own = cell.parameterLatexs.filter((latex) => !isComputed(latex)).map(nameIn);
  return own.length === columns.length && columns.every(({ nameLatex }) => own.includes(nameIn(nameLatex)));
}

/** With the same columns, the formulas and functions stay. Otherwise only the keys that we don't know do. */
export function replaced(cell: DataTableCell, imported: ImportedTable): DataTableCell {
  const fresh = dataTableOf(cell.id, imported);
  if (!hasSameColumns(cell, imported)) return { ...cell, ...fresh };
  const names = fresh.parameterLatexs.map(nameIn);
  const from = cell.parameterLatexs.map((latex) => (isComputed(latex) ? -1 : names.indexOf(nameIn(latex))));
  const { showDescriptions, descriptionsHeader, descriptions } = fresh;
  return {
    ...cell,
    showDescriptions,
    descriptionsHeader,
    descriptions,
    parameterUnitLatexs: from.map(
      (at, column) => fresh.parameterUnitLatexs[at] ?? cell.parameterUnitLatexs[column] ?? "",
    ),
    columnData: from.map((at) => fresh.columnData[at] ?? padded([], descriptions?.length ?? 0)),
  };
}
