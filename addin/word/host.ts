import type { WordHost } from "../host";

export function wordHost(): WordHost {
  return { kind: "word", insert };
}

async function insert(ooxml: string): Promise<void> {
  try {
    await Word.run(async (context) => {
      // The cursor moves on, so that a second insertion follows the first.
      context.document.getSelection().insertOoxml(ooxml, "After").select("End");
      await context.sync();
    });
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    throw new Error(`Word couldn't insert at the cursor. ${explain(error)}`, { cause: error });
  }
}

function explain({ code, message }: OfficeExtension.Error): string {
  if (code === "AccessDenied") return "The document, or this part of it, is protected or read-only. Enable editing.";
  return (
    `It answered "${message}". Put the cursor in an ordinary paragraph and try again, ` +
    "or make the report as a .docx file."
  );
}
