import { cellAtCaret, isInMatrix, replaceAtCaret } from "./caret";
import { wordAt, type Suggestion } from "./completion";
import { isCharacter, onKey, type KeyOptions } from "./keys";
import { addColumn } from "./parts";
import { readPaste } from "./pasted";
import { indexing } from "./structures";
import { Writing, type WritingOptions } from "./writing";

/** Something that the user did before the editor had loaded. */
export type EarlyInput = Pick<KeyboardEvent, "key" | "code" | "shiftKey" | "ctrlKey" | "metaKey"> | { pasted: string };

export interface EditorOptions extends WritingOptions, KeyOptions {
  latex: string;
  /** An arrow key went past the top or the bottom. */
  onStep: (by: -1 | 1) => void;
  onCaret: (inMatrix: boolean) => void;
  onRefusal: (cause: string) => void;
  /** The sheet's variables, which pasted text mustn't take for units. */
  names: () => string[];
}

export type Reshaping = "addRowAfter" | "addColumnAfter" | "removeRow" | "removeColumn";

/** What the pane can do to a formula, for as long as it is being edited. */
export class MathEditor {
  #writing: Writing;
  #field: Writing["field"];
  #typist: Writing["typist"];

  constructor(
    parent: HTMLElement,
    private options: EditorOptions,
  ) {
    this.#writing = new Writing(parent, options);
    this.#typist = this.#writing.typist;
    const field = (this.#field = this.#writing.field);
    this.show(options.latex);
    field.addEventListener("selection-change", () => options.onCaret(isInMatrix(field)));
    field.addEventListener("pointerdown", () => this.#writing.interrupt());
    field.addEventListener("paste", (event) => this.#onPaste(event), { capture: true });
    field.addEventListener("input", () => this.#writing.report());
    // MathLive's own event waits for a timer, which a stream of keys can hold up.
    field.addEventListener("keyup", () => this.#writing.report(), { capture: true });
    field.addEventListener("keydown", (event) => onKey(event, this.#writing, options), { capture: true });
    field.addEventListener("pointerup", () => this.#typist.placed());
    field.addEventListener("move-out", (event) => {
      event.preventDefault();
      const { direction } = event.detail;
      if (direction === "upward" || direction === "downward") options.onStep(direction === "upward" ? -1 : 1);
    });
  }

  /** Takes a formula that changed elsewhere. */
  show(latex: string): void {
    this.#writing.show(latex);
  }

  focus(point?: { x: number; y: number }): void {
    // MathLive's own focus() takes 60 ms, and loses what is typed meanwhile.
    this.#sink().focus();
    const offset = point ? this.#field.getOffsetFromPoint(point.x, point.y) : -1;
    if (offset >= 0) this.#field.position = offset;
    if (point || !this.#writing.wrote) this.#typist.placed();
  }

  replay(inputs: EarlyInput[]): void {
    for (const input of inputs) {
      if ("pasted" in input) {
        if (!this.#paste(input.pasted)) this.#field.insert(input.pasted, { selectionMode: "after" });
      } else if (input.key === "Enter") {
        this.#writing.finish();
      } else {
        const event = new KeyboardEvent("keydown", { ...input, bubbles: true, cancelable: true, composed: true });
        const unhandled = this.#sink().dispatchEvent(event);
        if (unhandled && isCharacter(event)) this.#field.executeCommand(["typedText", input.key]);
      }
    }
    this.#writing.report();
  }

  /** As if key by key. */
  type(text: string): void {
    this.replay([...text].map((key) => ({ key, code: "", shiftKey: false, ctrlKey: false, metaKey: false })));
  }

  /** Puts a suggestion in place of the word at the caret. */
  complete({ latex, keys }: Suggestion): void {
    const field = this.#field;
    const word = this.#writing.word() ?? wordAt(this.#typist.levels(), true);
    if (!word) return;
    if (word.inSubscript) field.executeCommand("moveAfterParent");
    if (latex !== undefined) replaceAtCaret(field, { count: word.count, latex });
    else for (let left = word.count; left > 0; left--) field.executeCommand("deleteBackward");
    this.type(keys ?? "");
    this.#writing.interrupt();
  }

  /** In `latex`, each `#?` is a part to fill in. */
  insert(latex: string): void {
    this.#writing.toMath();
    this.#writing.interrupt();
    replaceAtCaret(this.#field, { count: 0, latex });
  }

  index(): void {
    this.#writing.toMath();
    this.#typist.prepareFor("^");
    replaceAtCaret(this.#field, indexing(this.#typist.levels()));
  }

  transpose(): void {
    this.#writing.toMath();
    this.#typist.prepareFor("^");
    this.insert("^{\\mathrm{T}}");
  }

  comment(): void {
    this.#writing.comment();
  }

  reshape(command: Reshaping): void {
    const field = this.#field;
    // MathLive adds a row only from directly in an element.
    while (isInMatrix(field) && !cellAtCaret(field) && field.executeCommand("moveAfterParent"));
    if (command === "addColumnAfter") addColumn(field);
    else field.executeCommand(command);
  }

  close(): void {
    // MathLive tells of a change a moment after it, by when the field may be gone.
    this.#writing.report();
    this.#field.remove();
  }

  #sink(): HTMLElement {
    return this.#field.shadowRoot!.querySelector<HTMLElement>("[part=keyboard-sink]")!;
  }

  #onPaste(event: ClipboardEvent): void {
    const data = event.clipboardData;
    // What MathLive copied is LaTeX already.
    if (!data || event.defaultPrevented || data.types.includes("application/x-latex")) return;
    if (!this.#paste(data.getData("text/plain"))) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** False when the text is left to MathLive, which would read `2^10` as 2¹·0 but knows LaTeX. */
  #paste(text: string): boolean {
    if (this.#field.mode !== "math") return false;
    const read = readPaste(text, this.options.names(), this.#typist.levels());
    if (!read) return false;
    if ("refusal" in read) this.options.onRefusal(read.refusal);
    else if ("latex" in read) this.insert(read.latex);
    else this.type(read.keys);
    this.#writing.interrupt();
    this.#writing.report();
    return true;
  }
}
