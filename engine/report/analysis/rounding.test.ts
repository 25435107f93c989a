import { parseXml } from "@rgrove/parse-xml";
import { flatOpc } from "../docx";
import { layOutWorksheet } from "../layout";
import { figureText } from "../numbers";
import type { NumberFormat } from "../report";
import { analysis, reportOf, withKeys } from "../testing/samples";

test.each<[number, NumberFormat["notation"], string, string]>([
  [1.236, "fixed", "1.23", "1.24"],
  [-1.231, "fixed", "−1.24", "−1.23"],
  [-0.0001, "fixed", "−0.01", "0.00"],
  [8.280000000000003, "fixed", "8.28", "8.28"],
  [9.991e-7, "scientific", "9.99×10⁻⁷", "1.00×10⁻⁶"],
  [47_001, "engineering", "47.00×10³", "47.01×10³"],
])("%d in %s notation lies between %s and %s", (value, notation, down, up) => {
  const written = (rounding: "down" | "up"): string =>
    figureText({ kind: "figure", value, format: { notation, decimals: 2 }, rounding });
  expect([written("down"), written("up")]).toEqual([down, up]);
});

test("Word shows a proven band no tighter and its margin no wider than they are, and a worksheet keeps every figure", async () => {
  const cells = ["x=3", "y=x/3", analysis("y=", [["x", "2", "3", "4"]])];
  const report = await reportOf(withKeys(cells, { upperSpecLatex: "2", samples: 0 }));
  const { text } = parseXml(flatOpc(report)).root!;
  expect(text).toContain("has a margin of 0.6666.");
  expect(text).toMatch(/EVA minimum0\.6666−0\.3334−33\.34.*EVA maximum1\.3334\+0\.3334\+33\.34/s);
  expect(text).toContain("Worst case0.66661.3334+0.6666");
  expect(text).toContain("RSS minimum0.6667");
  const minimum = layOutWorksheet(report).rows.find((row) => row[0]?.value === "EVA minimum");
  expect(minimum?.[1]?.value).toBeCloseTo(2 / 3, 14);
});
