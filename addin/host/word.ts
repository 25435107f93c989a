import type { Control } from "../../engine/report/live/control";
import type { Edit, Target } from "../../engine/report/live/edits";
import type { Ledger } from "../../engine/report/live/ledger";
import type { WrittenValue } from "../../engine/report/live/writing";
import type { StorageHost } from "./storage";

export interface Survey {
  /** Ours, in the order of the text, and then those outside the body. */
  controls: Control[];
  /** How many captions the body has. */
  figures: number;
  /** What `glance` gave at the time. */
  stamp: string;
}

/** On the error of a write: Word refused the OOXML itself, and might take simpler content. */
export interface ContentRefusal {
  refusedContent?: boolean;
}

export interface WordHost extends StorageHost {
  kind: "word";
  /** Empty without controls of ours, and changes with them and their text. It costs Word far less than a survey. */
  glance(): Promise<string>;
  survey(): Promise<Survey>;
  /** Selects a control. */
  reveal(id: number): Promise<void>;
  /** Inserts a flat OPC package under the cursor's paragraph, or under the control of ours that the cursor is in. */
  insertControls(ooxml: string): Promise<void>;
  /** Inserts at the cursor, within its paragraph. */
  insertValue(value: WrittenValue): Promise<void>;
  /** In one batch. A failure leaves the edits before it made. */
  update(edits: Edit[]): Promise<void>;
  dropLastParagraphs(targets: Target[]): Promise<void>;
  readLedger(): Promise<Ledger>;
  addToLedger(entries: Partial<Ledger>): Promise<void>;
}
