import Plotly, { type Config, type PlotlyHTMLElement } from "plotly.js-basic-dist-min";
import type { PlotResult } from "../../../../engine/solve/cells/plot/result";
import { figureOf, type Look } from "./figure";

export { plotRows, writeCsv, writeDelimited } from "../../../../engine/data/write";

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: "autosize", typesetMath: false };
const PICTURE = { width: 720, height: 450, dark: false };
const PICTURE_SCALE = 2;

export async function draw(surface: HTMLElement, result: PlotResult, look: Look): Promise<void> {
  const { data, layout } = figureOf(result, look);
  await Plotly.react(surface, data, layout, CONFIG);
}

export function erase(surface: HTMLElement): void {
  Plotly.purge(surface);
}

/** What each axis spans now. That of a log axis is in decades. */
function rangesOf(surface: HTMLElement): [axis: string, range: [number, number]][] {
  return Object.entries((surface as Partial<PlotlyHTMLElement>).layout ?? {})
    .filter(([key]) => /^[xy]axis\d?$/.test(key))
    .map(([key, axis]) => [key, (axis as { range: [number, number] }).range]);
}

async function change(surface: HTMLElement, settings: [string, unknown][]): Promise<void> {
  await Plotly.relayout(surface, Object.fromEntries(settings));
}

/** Magnifies about the middle. */
export function zoom(surface: HTMLElement, factor: number): Promise<void> {
  return change(
    surface,
    rangesOf(surface).map(([axis, [from, to]]) => {
      const [middle, half] = [(from + to) / 2, (to - from) / 2 / factor];
      return [`${axis}.range`, [middle - half, middle + half]];
    }),
  );
}

export function resetZoom(surface: HTMLElement): Promise<void> {
  return change(
    surface,
    rangesOf(surface).map(([axis]) => [`${axis}.autorange`, true]),
  );
}

/** A PNG of what is in view, at one size and on white, whatever the pane's width and theme. */
export async function picture(surface: HTMLElement, result: PlotResult): Promise<Blob> {
  const { data, layout } = figureOf(result, PICTURE);
  const shown = surface as PlotlyHTMLElement;
  for (const [axis, range] of rangesOf(surface)) {
    const zoomed = (Reflect.get(shown.layout, axis) as { autorange?: boolean }).autorange === false;
    if (zoomed) Object.assign(Reflect.get(layout, axis) as object, { range: [...range] });
  }
  const visible = data.filter((_, index) => (shown.data[index] as { visible?: unknown }).visible !== "legendonly");
  // Plotly's own PNG goes through a blob: address, which the content security policy forbids.
  const { width, height } = PICTURE;
  const image = new Image();
  image.src = await Plotly.toImage({ data: visible, layout, config: CONFIG }, { format: "svg", width, height });
  await image.decode();
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: width * PICTURE_SCALE, height: height * PICTURE_SCALE });
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser couldn't make the picture.")))),
  );
}
