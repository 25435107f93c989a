// Each pair is one hue, dark enough for a white page and light enough for a dark one.
const CURVES = [
  ["#0f6cbd", "#62abf5"],
  ["#ca5010", "#f7934c"],
  ["#107c10", "#5ec75a"],
  ["#8b3fb5", "#cf9bee"],
  ["#c50f3c", "#f57b93"],
  ["#03787c", "#4cc9cd"],
  ["#835b00", "#dcb84a"],
  ["#57606a", "#b6bec7"],
] as const;

/** By its row, so that a curve keeps its colour while another row is faulty. */
export function curveColour(row: number, dark: boolean): string {
  return CURVES[row % CURVES.length]![dark ? 1 : 0];
}

export function inks(dark: boolean): { paper: string; text: string; grid: string; line: string } {
  return dark
    ? { paper: "#292929", text: "#d6d6d6", grid: "#3d3d3d", line: "#757575" }
    : { paper: "#ffffff", text: "#424242", grid: "#ebebeb", line: "#adadad" };
}
