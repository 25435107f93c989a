import { MathfieldElement } from "mathlive";
import { caretDepth, cellAtCaret, isInMatrix, levelsAtCaret, replaceAtCaret } from "./caret";
import { addColumn, stepThroughParts, toNextPlaceholder } from "./parts";
import { closesIndex, commaEndedSubscript, endsItem, indexing, spaceBefore, structureOf } from "./structures";
import { bracketed, finishedWord, insertion, leavesSlot, type Level } from "./typing";

// The fonts are KaTeX's, which the page already has.
MathfieldElement.fontsDirectory = null;
MathfieldElement.soundsDirectory = null;
MathfieldElement.computeEngine = null;
MathfieldElement.keypressVibration = false;
MathfieldElement.restoreFocusWhenDocumentFocused = false;
// It would rewrite `1e-1` after a pause, before the rest of `1e-12` is typed.
MathfieldElement.scientificNotationTemplate = null;

/** Something that the user did before the editor had loaded. */
export type EarlyInput = Pick<KeyboardEvent, "key" | "code" | "shiftKey" | "ctrlKey" | "metaKey"> | { pasted: string };

export interface EditorOptions {
  latex: string;
  label: string;
  onChange: (latex: string) => void;
  onEnter: () => void;
  /** An arrow key went past the top or the bottom. */
  onStep: (by: -1 | 1) => void;
  onCaret: (inMatrix: boolean) => void;
}

export type Reshaping = "addRowAfter" | "addColumnAfter" | "removeRow" | "removeColumn";

function isCharacter(event: KeyboardEvent): boolean {
  // AltGr, which types brackets on many keyboards, arrives as Ctrl with Alt.
  return [...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || event.altKey);
}

/** A MathLive field, for as long as one formula is being edited. */
export class MathEditor {
  #field = new MathfieldElement();
  /** The formula as it is stored, and as MathLive respells it. An untouched formula keeps its stored spelling. */
  #original = { stored: "", respelled: "" };
  #latex = "";
  #placedDepth = 1;
  /** The last key was a space. */
  #spaced = false;

  constructor(
    parent: HTMLElement,
    private options: EditorOptions,
  ) {
    const field = this.#field;
    field.setAttribute("aria-label", options.label);
    field.mathVirtualKeyboardPolicy = "manual";
    parent.append(field);
    field.inlineShortcuts = {};
    field.menuItems = [];
    // It would leave the exponent after one digit, and make `10^12` into 10¹·2.
    field.smartSuperscript = false;
    field.popoverPolicy = "off";
    field.environmentPopoverPolicy = "off";
    // It would fold a matrix of more than ten columns into more rows.
    field.maxMatrixCols = 1000;
    this.show(options.latex);
    field.addEventListener("selection-change", () => options.onCaret(isInMatrix(field)));
    field.addEventListener("pointerdown", () => (this.#spaced = false));
    field.addEventListener("input", () => this.#report());
    // MathLive's own event waits for a timer, which a stream of keys can hold up.
    field.addEventListener("keyup", () => this.#report(), { capture: true });
    field.addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    field.addEventListener("pointerup", () => (this.#placedDepth = caretDepth(field)));
    field.addEventListener("move-out", (event) => {
      event.preventDefault();
      const { direction } = event.detail;
      if (direction === "upward" || direction === "downward") options.onStep(direction === "upward" ? -1 : 1);
    });
  }

  /** Takes a formula that changed elsewhere. */
  show(latex: string): void {
    if (latex === this.#latex) return;
    this.#field.setValue(latex, { silenceNotifications: true });
    this.#field.resetUndo();
    this.#field.position = this.#field.lastOffset;
    this.#original = { stored: latex, respelled: this.#field.value };
    this.#latex = latex;
  }

  focus(point?: { x: number; y: number }): void {
    // MathLive's own focus() takes 60 ms, and loses what is typed meanwhile.
    this.#sink().focus();
    const offset = point ? this.#field.getOffsetFromPoint(point.x, point.y) : -1;
    if (offset >= 0) this.#field.position = offset;
    this.#placedDepth = caretDepth(this.#field);
  }

  replay(inputs: EarlyInput[]): void {
    for (const input of inputs) {
      if ("pasted" in input) {
        this.#field.insert(input.pasted, { selectionMode: "after" });
      } else if (input.key === "Enter") {
        this.#prepareFor("Enter");
      } else {
        const event = new KeyboardEvent("keydown", { ...input, bubbles: true, cancelable: true, composed: true });
        const unhandled = this.#sink().dispatchEvent(event);
        if (unhandled && isCharacter(event)) this.#field.executeCommand(["typedText", input.key]);
      }
    }
    this.#report();
  }

  /** In `latex`, each `#?` is a part to fill in. */
  insert(latex: string): void {
    this.#toMath();
    replaceAtCaret(this.#field, { count: 0, latex });
  }

  index(): void {
    this.#toMath();
    this.#prepareFor("^");
    replaceAtCaret(this.#field, indexing(this.#levels()));
  }

  transpose(): void {
    this.#toMath();
    this.#prepareFor("^");
    this.insert("^{\\mathrm{T}}");
  }

  comment(): void {
    this.#prepareFor('"');
    this.#field.executeCommand(["switchMode", "text"]);
  }

  reshape(command: Reshaping): void {
    const field = this.#field;
    // MathLive adds a row only from directly in an element.
    while (isInMatrix(field) && !cellAtCaret(field) && field.executeCommand("moveAfterParent"));
    if (command === "addColumnAfter") addColumn(field);
    else field.executeCommand(command);
  }

  #toMath(): void {
    if (this.#field.mode === "text") this.#field.executeCommand(["switchMode", "math"]);
  }

  close(): void {
    // MathLive tells of a change a moment after it, by when the field may be gone.
    this.#report();
    this.#field.remove();
  }

  #sink(): HTMLElement {
    return this.#field.shadowRoot!.querySelector<HTMLElement>("[part=keyboard-sink]")!;
  }

  #report(): void {
    if (!this.#field.isConnected || this.#field.mode === "latex") return;
    const { value } = this.#field;
    const latex = value === this.#original.respelled ? this.#original.stored : value;
    if (latex === this.#latex) return;
    this.#latex = latex;
    this.options.onChange(latex);
  }

  #onKey(event: KeyboardEvent): void {
    const field = this.#field;
    // While a backslash command is being spelled, Enter, Tab and Escape are MathLive's.
    if (field.mode === "latex" || event.isComposing) return;
    const take = (): void => {
      event.preventDefault();
      event.stopPropagation();
    };
    const spaced = this.#spaced;
    if (event.key !== "Shift" && event.key !== "AltGraph") this.#spaced = false;
    if (event.key === "Tab" || event.key === "Escape") {
      event.stopPropagation();
      if (event.key === "Tab" && !event.shiftKey && this.#toNextPart()) take();
    } else if (event.key === "Enter") {
      take();
      this.#prepareFor("Enter");
      this.#report();
      this.options.onEnter();
    } else if (/^(?:Arrow|Home|End|Page)/.test(event.key)) {
      this.#placedDepth = Infinity;
    } else if (event.key === '"') {
      // MathLive's own binding holds only for English keyboards.
      take();
      if (field.mode === "text") this.#toMath();
      else this.comment();
    } else if (field.mode === "math" && isCharacter(event) && this.#type(event.key, spaced)) {
      take();
    }
  }

  #toNextPart(): boolean {
    if (!this.#field.value.includes("\\placeholder")) return false;
    this.#prepareFor("Enter");
    return toNextPlaceholder(this.#field);
  }

  /** False when the key is left to MathLive. */
  #type(key: string, spaced: boolean): boolean {
    const field = this.#field;
    if (spaced && field.selectionIsCollapsed && spaceBefore(key, this.#levels())) this.insert("\\:");
    if (this.#prepareFor(key) === "taken" || stepThroughParts(field, key)) return true;
    if (closesIndex(key, this.#levels())) {
      field.executeCommand("moveAfterParent");
      this.#prepareFor(" ");
      return true;
    }
    if (key === " ") return (this.#spaced = true);
    const replacement =
      key === "~"
        ? { count: 0, latex: "\\approx" }
        : field.selectionIsCollapsed
          ? insertion(key, this.#levels())
          : overSelection(key);
    if (replacement) replaceAtCaret(field, replacement);
    return replacement !== undefined;
  }

  #levels(): Level[] {
    this.#placedDepth = Math.min(this.#placedDepth, caretDepth(this.#field));
    return levelsAtCaret(this.#field, this.#placedDepth);
  }

  /** Finishes the word before the caret, and leaves the slots that the key closes. */
  #prepareFor(key: string): "taken" | undefined {
    const field = this.#field;
    if (!field.selectionIsCollapsed || field.mode !== "math") return undefined;
    // Enter in a formula that wasn't touched must not respell it.
    if (key === "Enter" && field.value === this.#original.respelled) return undefined;
    if (commaEndedSubscript(key, this.#levels())) {
      field.executeCommand("deleteBackward");
      field.executeCommand("moveAfterParent");
      this.insert(",");
    }
    const structure = structureOf(key, this.#levels());
    if (structure) replaceAtCaret(field, structure);
    if (structure?.takesKey) return "taken";
    const word = finishedWord(key, this.#levels());
    if (word) replaceAtCaret(field, word);
    for (let levels = this.#levels(); leavesSlot(key, levels) || endsItem(key, levels); levels = this.#levels()) {
      // Brackets that only said where the slot ends have done their job.
      const inside = levels[0]!.typedInto ? bracketed(levels[0]!.left) : undefined;
      if (inside) replaceAtCaret(field, { count: 1, latex: inside });
      field.executeCommand("moveAfterParent");
    }
    return undefined;
  }
}

function overSelection(key: string): { count: 0; latex: string } | undefined {
  if (key === "*") return { count: 0, latex: "\\cdot" };
  return key === "/" ? { count: 0, latex: "\\frac{#0}{#?}" } : undefined;
}
