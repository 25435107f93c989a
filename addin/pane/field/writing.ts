import { MathfieldElement } from "mathlive";
import { symbolsOf } from "./caret";
import { wordAt, type Word } from "./completion";
import { caretAfter } from "./difference";
import { Typist } from "./typist";

// The fonts are KaTeX's, which the page already has.
MathfieldElement.fontsDirectory = null;
MathfieldElement.soundsDirectory = null;
MathfieldElement.computeEngine = null;
MathfieldElement.keypressVibration = false;
MathfieldElement.restoreFocusWhenDocumentFocused = false;
// It would rewrite `1e-1` after a pause, before the rest of `1e-12` is typed.
MathfieldElement.scientificNotationTemplate = null;

export interface WritingOptions {
  label: string;
  onChange: (latex: string) => void;
  /** The word that has just been typed up to the caret, if any. */
  onWord: (word: Word | undefined) => void;
}

/** A formula in a MathLive field. It tells of each change, and of the word that is being typed. */
export class Writing {
  readonly field = new MathfieldElement();
  readonly typist = new Typist(this.field);
  /** The last key typed or deleted something. */
  wrote = false;
  /** The formula as it is stored, and as MathLive respells it. An untouched formula keeps its stored spelling. */
  #original = { stored: "", respelled: "" };
  #latex = "";

  constructor(
    parent: HTMLElement,
    private options: WritingOptions,
  ) {
    const { field } = this;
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
  }

  /** Takes a formula that changed elsewhere. */
  show(latex: string): void {
    if (latex === this.#latex) return;
    const before = symbolsOf(this.field);
    this.interrupt();
    this.field.setValue(latex, { silenceNotifications: true });
    this.field.resetUndo();
    this.field.position = caretAfter(before, symbolsOf(this.field));
    this.typist.placed();
    this.#original = { stored: latex, respelled: this.field.value };
    this.#latex = latex;
  }

  comment(): void {
    this.typist.prepareFor('"');
    this.field.executeCommand(["switchMode", "text"]);
  }

  toMath(): void {
    if (this.field.mode === "text") this.field.executeCommand(["switchMode", "math"]);
  }

  word(): Word | undefined {
    const { selectionIsCollapsed, mode } = this.field;
    return selectionIsCollapsed && mode === "math" ? wordAt(this.typist.levels()) : undefined;
  }

  interrupt(): void {
    this.wrote = false;
    this.typist.interrupt();
    this.options.onWord(undefined);
  }

  report(): void {
    if (!this.field.isConnected || this.field.mode === "latex") return;
    const { value } = this.field;
    const latex = value === this.#original.respelled ? this.#original.stored : value;
    if (latex === this.#latex) return;
    this.#latex = latex;
    this.options.onChange(latex);
    if (this.wrote) this.options.onWord(this.word());
  }

  /** Enter in a formula that wasn't touched must not respell it. */
  finish(): void {
    if (this.field.value !== this.#original.respelled) this.typist.prepareFor("Enter");
  }
}
