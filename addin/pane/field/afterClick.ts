// A field loses the keyboard when the mouse button goes down elsewhere. If its editor closed then, the page would
// shift under the mouse before the button came up, and the click would miss.

let waiting: (() => void)[] | undefined;

function release(): void {
  const actions = waiting ?? [];
  waiting = undefined;
  for (const action of actions) setTimeout(action);
}

addEventListener("mousedown", () => (waiting ??= []), { capture: true });
for (const type of ["mouseup", "dragend", "contextmenu", "keydown"]) addEventListener(type, release, { capture: true });

/** Runs the action now, or when the click that is under way is over. */
export function afterClick(action: () => void): void {
  if (waiting) waiting.push(action);
  else action();
}
