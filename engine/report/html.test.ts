import type { Cell } from "../sheet/sheet";
import { rootOf, type XmlElement } from "../workbook/xml";
import { writeHtml } from "./html";
import type { Chart, Plot } from "./report";
import { figureSvg } from "./svg/chart";
import { plot } from "./testing/cells";
import { documentation, EVERY_FORMAT, EVERY_NODE, ohmsLaw, reportOf, sampled } from "./testing/samples";

const tex = String.raw;

async function drawn(cells: (string | Cell)[], index = 0): Promise<XmlElement[]> {
  const blocks = (await reportOf(cells)).sections.flatMap((section) => section.blocks);
  const figures = blocks.filter((block): block is Chart | Plot => block.kind === "chart" || block.kind === "plot");
  return rootOf(figureSvg(figures[index]!))!.children;
}

/** Reads a place off the labels of the x axis, as a person would. */
function readOff(parts: XmlElement[], [low, high]: [string, string], x: number): number {
  const at = (label: string) =>
    Number(
      parts.find(({ text, attributes }) => text === label && attributes["text-anchor"] === "middle")!.attributes.x,
    );
  const [from, to] = [low, high].map((label) => Number(label.replace("−", "-"))) as [number, number];
  return from + ((x - at(low)) / (at(high) - at(low))) * (to - from);
}

test("math is MathML, with upright units, and documentation keeps its shape", async () => {
  const html = writeHtml(await reportOf([EVERY_FORMAT, ...EVERY_NODE]));
  for (const tag of ["mfrac", "msqrt", "mroot", "msubsup", "munderover", "mtable", "mover"])
    expect(html).toContain(`<${tag}`);
  expect(html).toContain("<mfrac><mrow><mtext>m</mtext></mrow>");
  expect(html).toContain("ℝ");
  expect(html).toContain("<ol><li>First<ol><li>Within the first</li></ol></li></ol>");
  for (const [math] of html.matchAll(/<math.*?<\/math>/gs)) expect(rootOf(math)).toBeDefined();
});

test("an SVG and a WebP picture are shown at their own sizes", async () => {
  const svg = btoa('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 30"/>');
  // The header of an extended WebP file, whose canvas is 258 by 3.
  const webp = btoa("RIFF\x16\0\0\0WEBPVP8X\n\0\0\0\0\0\0\0\x01\x01\0\x02\0\0");
  const images = [svg, webp].map((base64) => ({ insert: { image: `data:image/png;base64,${base64}` } }));
  const html = writeHtml(await reportOf([documentation(...images)]));
  expect(html).toContain(`src="data:image/svg+xml;base64,${svg}" width="120" height="30"`);
  expect(html).toContain(`src="data:image/webp;base64,${webp}" width="258" height="3"`);
});

test("a tornado's bars end where its axis says they should", async () => {
  const parts = await drawn(ohmsLaw());
  // At the middle current of 2.1 mA, ±0.6 kΩ is ±1.26 V.
  const [low, high] = parts
    .filter(({ name }) => name === "rect")
    .slice(1)
    .map(({ attributes }) => attributes);
  expect(readOff(parts, ["−1.0", "1.0"], Number(low!.x))).toBeCloseTo(-1.26, 2);
  expect(readOff(parts, ["−1.0", "1.0"], Number(high!.x) + Number(high!.width))).toBeCloseTo(1.26, 2);
});

test("a histogram has a line at its limit", async () => {
  const parts = await drawn(sampled());
  const limit = parts.find(({ attributes }) => attributes["stroke-dasharray"])!;
  expect(readOff(parts, ["9.0", "11.0"], Number(limit.attributes.x1))).toBeCloseTo(11.1, 2);
});

test("a curve breaks at its gap", async () => {
  const parts = await drawn([plot([tex`\sqrt{x^2-1} for (-2\le x\le2)=`])]);
  const starts = [...parts.find(({ name }) => name === "path")!.attributes.d!.matchAll(/M([\d.]+)/g)];
  expect(starts.map(([, x]) => readOff(parts, ["−2.0", "2.0"], Number(x)).toFixed(2))).toEqual(["-2.00", "1.00"]);
});
