import * as z from "zod/mini";

/** One step of a Quill delta: text or an embed (`image`, `formula`), with its formatting. */
const deltaOperation = z.object({
  insert: z.optional(z.union([z.string(), z.record(z.string(), z.unknown())])),
  attributes: z.optional(z.record(z.string(), z.unknown())),
});
export type DeltaOperation = z.infer<typeof deltaOperation>;

/** The originals store an empty string for a cell that was never typed in. */
export const delta = z.nullish(z.union([z.object({ ops: z.array(deltaOperation) }), z.string()]));
export type Delta = z.infer<typeof delta>;

export const documentationCell = z.object({ type: z.literal("documentation"), id: z.number(), json: delta });
export type DocumentationCell = z.infer<typeof documentationCell>;

export function newDocumentationCell(id: number): DocumentationCell {
  return { type: "documentation", id, json: { ops: [] } };
}

export function operationsOf(json: Delta): DeltaOperation[] {
  if (typeof json === "string") return json ? [{ insert: `${json}\n` }] : [];
  return json?.ops ?? [];
}
