/** Where a command prints. Each call is one or more whole lines. */
export interface Terminal {
  out: (text: string) => void;
  err: (text: string) => void;
}

export const STATUS = { fine: 0, cellError: 1, unusable: 2 } as const;

/** Control characters in a file could otherwise move the cursor and overwrite a result. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}
