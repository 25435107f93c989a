import { planRefresh, signatureOf, type Change, type Hold, type Plan } from "../../../engine/report/live/changes";
import type { Control } from "../../../engine/report/live/control";
import type { LiveSheet } from "../../../engine/report/live/content";
import { editsFor, UNFILLED, withSpareParagraph, type Edit } from "../../../engine/report/live/edits";
import { digest, readTag } from "../../../engine/report/live/tag";
import type { Sheet } from "../../../engine/sheet/sheet";
import { counted } from "../../../engine/units/format";
import { isWhole } from "../../../engine/workbook/stored";
import type { Survey } from "../../host";
import { messageOf } from "./messages";
import type { Pane } from "./pane";
import type { WordLink } from "./word";
import { agreesToNoCharts } from "./wordInsert";

/** A stored sheet is a value, so it is solved once, and again when its code may have been allowed or forbidden. */
const solved = new WeakMap<Sheet, { terms: string; live: LiveSheet }>();

async function liveOf({ calculation, python }: Pane, sheet: Sheet): Promise<LiveSheet> {
  const terms = `${python.trust.state.revision} ${python.source.state.renewals}`;
  if (solved.get(sheet)?.terms !== terms) solved.set(sheet, { terms, live: await calculation.reportOn(sheet, "live") });
  return solved.get(sheet)!.live;
}

/** The sheets that the controls name. One that co-authors left in two versions counts only while it is open. */
async function sheetsFor({ pane }: WordLink, controls: Control[]): Promise<LiveSheet[]> {
  const wanted = new Set(controls.map(({ tag }) => readTag(tag)?.sheet));
  if (!wanted.size) return [];
  // A co-author's newer version of the open sheet takes its place first.
  await pane.storage!.look();
  const stored = pane.storage!.state.sheets;
  const open = await pane.calculation.report("live");
  const others = stored
    .filter(isWhole)
    .filter((one) => stored.every((other) => other === one || other.key !== one.key))
    .filter(({ sheet }) => digest(sheet.sheetId) !== open.key && wanted.has(digest(sheet.sheetId)));
  const sheets = [open];
  for (const { sheet } of others) sheets.push(await liveOf(pane, sheet));
  return sheets;
}

/** How the document is read: not again, at a glance unless it has changed, or in full. */
type Look = "known" | "glance" | "full";

async function surveyOf({ host, state: { survey: known } }: WordLink, look: Look): Promise<Survey> {
  if (look === "full") return host.survey();
  if (look === "known" && known) return known;
  const stamp = await host.glance();
  if (!stamp) return { controls: [], stamp, figures: 0 };
  return stamp === known?.stamp ? known : host.survey();
}

async function currentPlan(word: WordLink, look: Look): Promise<Plan> {
  const survey = await surveyOf(word, look);
  word.note({ survey });
  const sheets = await sheetsFor(word, survey.controls);
  const plan = planRefresh(survey.controls, sheets, sheets.length ? (await word.host.readLedger()).placed : {});
  word.note({ plan, failure: undefined });
  return plan;
}

export function check(word: WordLink, look: boolean): Promise<void> {
  return word.inTurn(async () => {
    try {
      await currentPlan(word, look ? "glance" : "known");
    } catch (error) {
      word.note({ plan: undefined, failure: messageOf(error) });
    }
  });
}

export function previewRefresh(word: WordLink): Promise<void> {
  return word.pane.messages.run("Comparing the document with the sheet…", async () => {
    const plan = await word.inTurn(() => currentPlan(word, "full"));
    if (plan.changes.length || plan.orphans || plan.foreign) return word.note({ dialog: { kind: "preview", plan } });
    return plan.current ? "The document is up to date." : "The document has nothing from Calcpane to refresh.";
  });
}

/** Writes, and then reads the document again, whether or not Word took it all. */
async function write(word: WordLink, edits: Edit[]): Promise<{ left: Plan; failure?: Error }> {
  const failure = await word.host.update(edits).then(
    () => undefined,
    (error: Error) => error,
  );
  const left = await currentPlan(word, "full");
  const spare = withSpareParagraph(edits, word.state.survey!.controls);
  // An empty paragraph that stays is no reason to call the refresh a failure.
  if (spare.length) await word.host.dropLastParagraphs(spare).catch(() => undefined);
  return { left, failure };
}

/** What was agreed to and isn't done yet, with no new reason to ask. */
function outstanding(agreed: Change[], { changes }: Plan): Change[] {
  const holds = new Map(agreed.map(({ id, holds }) => [id, holds]));
  return changes.filter((change) => {
    const accepted = holds.get(change.id) ?? (change.control?.own.source === UNFILLED && ([] as Hold[]));
    return accepted && change.holds.every((hold) => accepted.includes(hold));
  });
}

function listed(changes: Change[]): string {
  const names = [...new Set(changes.map(({ label }) => label))];
  return names.slice(0, 5).join(", ") + (names.length > 5 ? " and others" : "");
}

async function apply(word: WordLink, shown: Plan, chosen: ReadonlySet<string>): Promise<string | void> {
  const plan = await currentPlan(word, "full");
  if (signatureOf(plan) !== signatureOf(shown)) {
    if (!plan.changes.length) return "The document is up to date.";
    const note = "The document or the sheet changed after that preview, so nothing was updated. This is the new one.";
    return word.note({ dialog: { kind: "preview", plan, note } });
  }
  const agreed = plan.changes.filter(({ id }) => chosen.has(id));
  const firstFigure = word.state.survey!.figures + 1;
  let { left, failure } = await write(word, editsFor(agreed, { firstFigure }));
  const stuck = outstanding(agreed, left);
  if (
    failure &&
    (await agreesToNoCharts(
      word,
      failure,
      stuck.flatMap(({ piece }) => piece ?? []),
    ))
  ) {
    const rest = outstanding(agreed, await currentPlan(word, "full"));
    ({ left, failure } = await write(word, editsFor(rest, { charts: false })));
  }
  if (failure) {
    const rest = outstanding(agreed, left);
    const standing = rest.length
      ? ` ${agreed.length - rest.length} of ${agreed.length} are done. Still to do: ${listed(rest)}.`
      : "";
    throw new Error(`${failure.message}${standing} Refresh again, and untick what Word won't change.`);
  }
  // Without this record, the next preview ticks a cell that the user deleted. It still shows it first.
  await word.host.addToLedger({ placed: plan.placed }).catch(() => undefined);
  const { changes } = await currentPlan(word, "known");
  // Word may answer that all went well, and yet keep the old content, or change the new.
  const declined = new Set(plan.changes.flatMap(({ id }) => (chosen.has(id) ? [] : id)));
  const wrong = changes.filter(({ id, holds }) => holds.includes("edited") && !declined.has(id));
  if (wrong.length) {
    throw new Error(
      `Word took the refresh, but the document doesn't read as it was written in: ${listed(wrong)}. ` +
        "Refresh again to see the difference.",
    );
  }
  const behind = changes.filter((change) => change.behind).length;
  const flagged = agreed.filter(({ kind }) => kind === "flag").length;
  return [
    `Updated ${counted(agreed.length, "item")}.`,
    ...(flagged ? [`${flagged} of them ${flagged === 1 ? "shows" : "show"} an error.`] : []),
    ...(behind ? [`${behind} ${behind === 1 ? "is" : "are"} still behind the sheet.`] : []),
  ].join(" ");
}

/** Makes the changes that were ticked in a preview, unless that preview no longer holds. */
export function applyRefresh(word: WordLink, shown: Plan, chosen: ReadonlySet<string>): Promise<void> {
  word.note({ dialog: undefined });
  return word.pane.messages.run("Updating the document…", () => word.inTurn(() => apply(word, shown, chosen)));
}
