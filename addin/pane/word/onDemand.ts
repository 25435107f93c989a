import { dialogOnFirstUse } from "../loading/dialogOnFirstUse";
import { onFirstUse } from "../loading/onFirstUse";

/** For among the banners: how the document stands to the sheet. It also holds the dialogs of Word. */
export const WordStatus = onFirstUse(
  "its tools for Word",
  async () => (await import(/* webpackChunkName: "word" */ "./Status")).Status,
);

/** Copies the open sheet as soon as it is rendered. */
export const CopyForWord = dialogOnFirstUse(
  async () => (await import(/* webpackChunkName: "copy" */ "./CopyDialog")).CopyDialog,
);
