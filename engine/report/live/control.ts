import type { Reading } from "./reading";
import type { Tag } from "./tag";

/** One of our content controls, as it was found in the document. */
export interface Control {
  id: number;
  tag: string;
  title: string;
  cannotEdit: boolean;
  cannotDelete: boolean;
  /** Absent if Word wouldn't give its content. */
  reading?: Reading;
}

export type Tagged = Control & { own: Tag };
