import { dataTableOf, type DataTableCell } from "../../sheet/dataTable";
import { newMathCell } from "../../sheet/math";
import { newPlotCell, type PlotCell } from "../../sheet/plot";
import { newSelectorTableCell, type SelectorTableCell } from "../../sheet/selectorTable";
import type { Cell } from "../../sheet/sheet";
import { newSystemCell, type SystemCell } from "../../sheet/system";

const tex = String.raw;

export function system(parameterListLatex: string, expressionLatexs: string[], selectedSolution = 0): SystemCell {
  return { ...newSystemCell(0), parameterListLatex, expressionLatexs, selectedSolution };
}

export function plot(latexs: string[], keys: Partial<PlotCell> = {}): PlotCell {
  return { ...newPlotCell(0), latexs, ...keys };
}

/** Each column is its heading, its unit and then its entries. */
export function data(columns: string[][], keys: Partial<DataTableCell> = {}): DataTableCell {
  const parts = columns.map(([nameLatex = "", unitLatex = "", ...entries]) => ({
    nameLatex,
    unitLatex,
    data: entries,
  }));
  return { ...dataTableOf(0, { columns: parts }), ...keys };
}

export function withSteps(latex: string): Cell {
  return { ...newMathCell(0, latex), config: { showIntermediateResults: true } };
}

export const WIRES: SelectorTableCell = {
  ...newSelectorTableCell(0),
  rowLabels: ["Thin", "Thick"],
  parameterLatexs: ["d_{wire}", "A_{wire}"],
  parameterUnitLatexs: ["[mm]", ""],
  rhsLatexs: [
    ["0.50", tex`\frac{\pi}{4}\cdot d_{wire}^{2}`],
    ["2.0", tex`d_{wire}^{2}`],
  ],
  selectedRow: 1,
  rowJsons: [{ ops: [{ insert: "Round wire\n" }] }, { ops: [{ insert: "Square wire\n" }] }],
};

/** The line of best fit is U = 1.9·J − 0.9, with R² = 18.05/18.75, and it misses the third row by 0.7 V. */
export const BENCH = data(
  [
    ["J", "[mA]", "1", "2", "3", "4"],
    ["U", "[V]", "1.10", "3.1", "4.1", "7.1"],
    [tex`P=J\cdot U=[mW]`, "", "99", "99", "99", "99"],
  ],
  {
    showDescriptions: true,
    descriptionsHeader: "Run",
    descriptions: ["cold", "=1+1", "warm", "hot"],
    interpolationDefinitions: [
      { type: "interpolation", nameLatex: "Look", inputs: [0], output: 1 },
      { type: "polyfit", nameLatex: "Fit", inputs: [0], output: 1, order: 1 },
    ],
  },
);

/** Every type of calculating cell, sound and faulty, and every way to show a result. */
export const EVERY_CELL: (string | Cell)[] = [
  WIRES,
  BENCH,
  plot(["J,U=[mA],[V]", tex`Fit(1[mA]\le j\le4[mA])=[V]\text{Best fit & <more>}`, "J,P as lines=[mA],[mW]"]),
  system("s,t", ["s+t=5", tex`s\cdot t=6`], 1),
  system(tex`w\approx1`, [tex`\cos(w)=w`]),
  system("u,v", ["u+v=k"]),
  system("q", ["q+"]),
  data([
    ["g", "[m]", "1", "two"],
    ["h", "", "4", "-9", "1.5e-7"],
    ["2g="],
    [tex`\sqrt{h}=`],
    [tex`Long=h+2\cdot h^2+3\cdot h^3+4\cdot h^4+5\cdot h^5`],
  ]),
  tex`H=\frac{1}{1+i\cdot f/1000[Hz]}`,
  plot([tex`|H| for (1[Hz]\le f\le1[MHz])=`], { logX: true, logY: true }),
  plot([
    tex`\sqrt{x^2-1} for (-2\le x\le2)=`,
    tex`x\cdot1[m] for (-2\le x\le2)=`,
    tex`x^2\cdot1[s] for (-2\le x\le2)=`,
    "y(0<x",
  ]),
  plot([tex`(2\cos(a),2\sin(a)) for (0\le a\le2\pi)=`], { squareAspectRatio: true }),
  "R=4.7[kohm],I=2[mA]",
  withSteps(tex`V=I\cdot R=`),
  withSteps(tex`W=I^2\cdot R+\frac{V^2}{R}+V\cdot I+3\cdot I^2\cdot R+2\cdot V\cdot I=[mW]`),
  { ...newMathCell(0, tex`\frac{1+\sqrt{5}}{2}\cdot1[m]=`), config: { symbolicOutput: true } },
  { ...newMathCell(0, tex`\frac{V}{I}=`), config: { engineeringPrefixes: true } },
  { type: "piecewise", id: 0, parameterLatex: "p", expressionLatexs: ["z^2", "-z"], conditionLatexs: ["z>0"] },
  "p=",
];
