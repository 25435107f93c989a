import { arranged, arrangementOf, Numbering, padded, type Rearrangement } from "./arrangement";
import { inputsOf, rowCount, type DataTableCell, type InterpolationDefinition } from "./dataTable";

// Throughout, `taken` holds the sheet's names, which new columns and functions avoid.

export function editDataRows(cell: DataTableCell, edit: Rearrangement): DataTableCell {
  const rows = arrangementOf(rowCount(cell), edit);
  return {
    ...cell,
    columnData: cell.parameterLatexs.map((_, column) => arranged(cell.columnData[column] ?? [], rows, () => "")),
    ...(cell.descriptions && { descriptions: arranged(cell.descriptions, rows, () => "") }),
  };
}

/** Makes every column equally long, and at least `rows`. */
export function withRows(cell: DataTableCell, rows: number): DataTableCell {
  const length = rowCount(cell);
  return editDataRows(cell, { kind: "insert", at: length, count: Math.max(0, rows - length) });
}

/** Keeps `numInputs`, and an early file's `input`, in step with `inputs`. */
export function withColumns(
  definition: InterpolationDefinition,
  inputs: number[],
  output: number,
): InterpolationDefinition {
  return {
    ...definition,
    numInputs: inputs.length,
    inputs,
    output,
    ...("input" in definition && { input: inputs[0] }),
  };
}

/** Functions follow their columns. One that loses a column is removed with it, rather than read another. */
export function editDataColumns(
  cell: DataTableCell,
  edit: Rearrangement,
  taken: readonly string[] = [],
): DataTableCell {
  const columns = arrangementOf(cell.parameterLatexs.length, edit);
  const names = new Numbering("Col", cell.nextParameterId ?? 1, [...taken, ...cell.parameterLatexs]);
  let nextId = (cell.columnIds ?? []).reduce((most, id) => Math.max(most, id + 1), 0);
  const definitions = (cell.interpolationDefinitions ?? []).flatMap((definition) => {
    const [output, ...inputs] = [definition.output, ...inputsOf(definition)].map((old) => columns.indexOf(old));
    return output === -1 || inputs.includes(-1) ? [] : [withColumns(definition, inputs, output!)];
  });
  return {
    ...cell,
    parameterLatexs: arranged(cell.parameterLatexs, columns, () => names.take()),
    nextParameterId: names.next,
    parameterUnitLatexs: arranged(cell.parameterUnitLatexs, columns, () => ""),
    columnData: arranged(cell.columnData, columns, () => padded([], rowCount(cell))),
    columnIds: arranged(cell.columnIds ?? [], columns, () => nextId++),
    columnFormatOptions: arranged(cell.columnFormatOptions ?? [], columns, () => null),
    interpolationDefinitions: definitions,
  };
}

/** Adds `Interp1` or `Polyfit1`, and so on. To remove or rename one, edit `interpolationDefinitions`. */
export function addTableFunction(
  cell: DataTableCell,
  { type, inputs, output }: { type: InterpolationDefinition["type"]; inputs: number[]; output: number },
  taken: readonly string[] = [],
): DataTableCell {
  const definitions = cell.interpolationDefinitions ?? [];
  const counter = type === "polyfit" ? "nextPolyfitDefId" : "nextInterpolationDefId";
  const names = new Numbering(type === "polyfit" ? "Polyfit" : "Interp", cell[counter] ?? 1, [
    ...taken,
    ...definitions.map(({ nameLatex }) => nameLatex),
  ]);
  const added = withColumns({ nameLatex: names.take(), type, output, order: 1 }, inputs, output);
  return { ...cell, [counter]: names.next, interpolationDefinitions: [...definitions, added] };
}

/** Writes `block`, by row and then by column, from a position on. Column -1 is the row labels. The table grows to hold it. */
export function pasteIntoData(
  cell: DataTableCell,
  at: { row: number; column: number },
  block: string[][],
  taken: readonly string[] = [],
): DataTableCell {
  const width = cell.parameterLatexs.length;
  const count = block.reduce((most, row) => Math.max(most, at.column + row.length - width), 0);
  const wide = count ? editDataColumns(cell, { kind: "insert", at: width, count }, taken) : cell;
  const grown = withRows(wide, at.row + block.length);
  const written = (texts: string[], column: number): string[] =>
    texts.map((text, row) => block[row - at.row]?.[column - at.column] ?? text);
  return {
    ...grown,
    columnData: grown.columnData.map(written),
    ...(at.column < 0 && { descriptions: written(padded(grown.descriptions ?? [], rowCount(grown)), -1) }),
  };
}
