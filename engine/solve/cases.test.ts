import { parseExpression } from "../syntax/parse";
import { expressionLatex } from "../syntax/print";
import { answer, piecewise } from "../testing/sheets";

const r = String.raw;

test("a piecewise result is valid input, in which only the row that holds needs a value", async () => {
  const latex = await answer(piecewise("y", "1/t", r`0<t\le2`, "7", "t=0", "5"), "y=");
  expect(await Promise.all([2, 0, 3].map((t) => answer(`t=${t}`, `${latex}=`)))).toEqual(["0.5", "7", "5"]);
  expect(expressionLatex(parseExpression(latex))).toBe(latex);
});

test("cases need a last row with no condition, and one dimension", async () => {
  expect(await answer(r`\begin{cases}1&2>1\end{cases}=`)).toMatch(/except the last/);
  expect(await answer(r`\begin{cases}1[m]&2>1\\ 2[s]\end{cases}=`)).toMatch(/This row is in m, but another is in s/);
});
