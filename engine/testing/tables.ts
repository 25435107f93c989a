/** Each column is its heading, its unit and then its entries. */
export function dataTable(
  columns: (string | number)[][],
  ...interpolationDefinitions: object[]
): Record<string, unknown> {
  return {
    type: "dataTable",
    parameterLatexs: columns.map(([heading]) => heading),
    parameterUnitLatexs: columns.map(([, unit = ""]) => unit),
    columnData: columns.map((column) => column.slice(2).map(String)),
    interpolationDefinitions,
  };
}

export function lookUp(nameLatex: string, inputs: number[], output: number, order?: number): object {
  return { type: order === undefined ? "interpolation" : "polyfit", nameLatex, inputs, output, order };
}

export function plot(...latexs: string[]): Record<string, unknown> {
  return { type: "plot", latexs };
}
