import { linksAtOdds } from "../../../engine/links/sharedNames";
import type { Sheet } from "../../../engine/sheet/sheet";
import { listed } from "../../../engine/units/format";
import { sheetKeyOf, isWhole, sameContent, type UnreadSheet, type WholeSheet } from "../../../engine/workbook/stored";
import type { Pane } from "../state/pane";
import type { SheetStorage } from "../state/storage";

// What the user can do with the sheets of a workbook or a document.

export const titleOf = ({ title }: { title: string }): string => title.trim() || "Untitled sheet";

/** Worksheet functions and the command line find a sheet by its title, in any case. */
export function titleIsTaken(storage: SheetStorage, title: string, sheetId: string): boolean {
  const fold = (text: string): string => text.trim().toLowerCase();
  return storage.state.sheets.some(
    (other) => other.key !== sheetKeyOf({ sheetId }) && fold(other.title) === fold(title),
  );
}

function withFreeTitle(storage: SheetStorage, sheet: Sheet): Sheet {
  const stem = titleOf(sheet).replace(/ \(\d+\)$/, "");
  let { title } = sheet;
  for (let number = 2; titleIsTaken(storage, title, sheet.sheetId); number++) title = `${stem} (${number})`;
  return { ...sheet, title };
}

/** A cell takes the result of one sheet, so a copy has no output links. */
function copyOf(storage: SheetStorage, sheet: Sheet): Sheet {
  const links = sheet.links.filter(({ direction }) => direction === "input");
  return withFreeTitle(storage, { ...sheet, sheetId: crypto.randomUUID(), links });
}

function copied(original: Sheet, copy: Sheet): string {
  const unlinked = copy.links.length < original.links.length ? " Its results aren’t linked to cells." : "";
  return `This is now the copy, “${titleOf(copy)}”.${unlinked}`;
}

/** Adds a sheet beside the others. One that is there already is replaced only if the user says so. */
export async function addSheet({ messages }: Pane, storage: SheetStorage, sheet: Sheet): Promise<string | void> {
  await storage.flush();
  await storage.look();
  const namesakes = storage.state.sheets.filter(({ key }) => key === sheetKeyOf(sheet));
  const [present] = namesakes;
  const twin = namesakes.filter(isWhole).find((stored) => sameContent(stored.sheet, sheet));
  if (twin) return storage.switchTo(sheet.sheetId, twin);
  const replaces =
    !present ||
    (namesakes.every(isWhole) &&
      (await messages.ask({
        title: "Replace the stored sheet?",
        text: `This ${storage.noun} already holds another version of this sheet, “${titleOf(present)}”. Replacing it can’t be undone.`,
        yes: "Replace",
        no: "Keep both",
      })));
  // Beside a version that can't be read, this one is the only one that can write its results.
  const apart = namesakes.some(isWhole) ? copyOf(storage, sheet) : { ...sheet, sheetId: crypto.randomUUID() };
  const added = withFreeTitle(storage, replaces ? sheet : apart);
  // A document has no cells, and its sheets may come from different workbooks.
  const atOdds = storage.noun === "workbook" ? linksAtOdds(added, storage.wholeSheets) : [];
  if (!(await storage.replace({ ...added, links: added.links.filter((link) => !atOdds.includes(link)) }))) return;
  const note = added.links.length < sheet.links.length ? copied(sheet, added) : "";
  if (atOdds.length === 0) return note || undefined;
  const names = listed(atOdds.map(({ variable, name }) => `${variable} to ${name}`));
  const text = `The sheet was opened without its link of ${names}: this workbook has that name in another unit. Link it again, or it won’t follow its cell. ${note}`;
  messages.tell({ intent: "error", text: text.trim() });
}

export function duplicateSheet({ messages, document }: Pane, storage: SheetStorage): Promise<void> {
  return messages.run(undefined, async () => {
    await storage.flush();
    const { sheet } = document.state;
    const copy = copyOf(storage, sheet);
    return (await storage.replace(copy)) ? copied(sheet, copy) : undefined;
  });
}

export function deleteSheet({ messages, document }: Pane, storage: SheetStorage): Promise<void> {
  return messages.run(undefined, async () => {
    const { sheet, readings, opening } = document.state;
    const outputs = sheet.links.flatMap(({ direction, name }) => {
      const reading = readings.get(name);
      return direction === "output" ? [reading && "address" in reading ? reading.address : name] : [];
    });
    const places = outputs.slice(0, 8).join(", ") + (outputs.length > 8 ? ` and ${outputs.length - 8} more cells` : "");
    const left = places && ` Its results stay in ${places}, and are no longer updated.`;
    const text = `“${titleOf(sheet)}” will be deleted from this ${storage.noun} for good.${left} To keep a copy, save it as a file first.`;
    if (!(await messages.ask({ title: "Delete this sheet?", text, yes: "Delete" }))) return;
    if (document.state.opening !== opening) throw new Error("The sheet changed meanwhile, so it wasn’t deleted.");
    await storage.remove();
  });
}

export function deleteDamaged({ messages }: Pane, storage: SheetStorage, damaged: UnreadSheet): Promise<void> {
  return messages.run(undefined, async () => {
    const text = `What is left of “${titleOf(damaged)}” will be deleted for good. If an earlier save of it is still whole, that comes back.`;
    if (await messages.ask({ title: "Delete the damaged sheet?", text, yes: "Delete" })) await storage.remove(damaged);
  });
}

/** The other version stays the sheet that it was, so that its author's pane goes on undisturbed. */
export function keepBoth({ messages, document }: Pane, storage: SheetStorage): Promise<void> {
  return messages.run(undefined, async () => {
    const { sheet } = document.state;
    await storage.moveTo((now) => copyOf(storage, now));
    return copied(sheet, document.state.sheet);
  });
}

export function keepOnlyThis({ messages }: Pane, storage: SheetStorage, rival: WholeSheet): Promise<void> {
  return messages.run(undefined, async () => {
    const text = "The other version, and the edits that only it has, will be deleted for good.";
    if (await messages.ask({ title: "Delete the other version?", text, yes: "Delete" })) await storage.overrule(rival);
  });
}
