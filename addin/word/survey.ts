import type { Control } from "../../engine/report/live/control";
import { Package, type Reading } from "../../engine/report/live/reading";
import { digest, isOurs } from "../../engine/report/live/tag";
import type { Survey } from "../host";
import { run } from "./run";

const READING = "read the document";

/**
 * Our controls, from the body, headers, footers and text boxes alike. One request for the body's OOXML costs far less
 * than one for each control, which would each bring all the styles along.
 */
function list(withBody: boolean): Promise<{ controls: Control[]; stamp: string; body?: Package }> {
  return run(READING, async (context) => {
    const all = context.document.contentControls;
    all.load("items/id,items/tag,items/title,items/text,items/cannotEdit,items/cannotDelete");
    const ooxml = withBody ? context.document.body.getOoxml() : undefined;
    await context.sync();
    const ours = all.items.filter(({ tag }) => isOurs(tag));
    return {
      controls: ours.map(({ id, tag, title, cannotEdit, cannotDelete }) => {
        return { id, tag, title: title ?? "", cannotEdit, cannotDelete };
      }),
      stamp: ours.length ? digest(JSON.stringify(ours.map(({ id, tag, text }) => [id, tag, text]))) : "",
      body: ooxml && new Package(ooxml.value),
    };
  });
}

function readEach(controls: Control[]): Promise<[id: number, Reading][]> {
  return run(READING, async (context) => {
    const answers = controls.map(({ id }) => context.document.contentControls.getById(id).getOoxml());
    await context.sync();
    return controls.map(({ id, tag }, index) => {
      // Some versions of Word include the control itself, and others only its content.
      const answer = new Package(answers[index]!.value);
      const own = answer.controls().find((control) => control.tag === tag);
      return [id, own?.read() ?? { ...answer.read(), blanks: 0 }];
    });
  });
}

export async function glance(): Promise<string> {
  return (await list(false)).stamp;
}

export async function survey(): Promise<Survey> {
  // Word on the web gives no OOXML for text with a tracked deletion. What stays unread is replaced only on request.
  const { controls, stamp, body } = await list(true).catch(() => list(false));
  const byId = new Map(controls.map((control) => [control.id >>> 0, control]));
  const inBody: Control[] = [];
  for (const { id, tag, read } of body?.controls() ?? []) {
    const control = byId.get(id);
    if (control?.tag === tag && byId.delete(id)) inBody.push({ ...control, reading: read() });
  }
  const others = [...byId.values()];
  const readings = new Map(others.length ? await readEach(others).catch(() => []) : []);
  return {
    controls: [...inBody, ...others.map((control) => ({ ...control, reading: readings.get(control.id) }))],
    stamp,
    figures: body?.figures() ?? 0,
  };
}

export function reveal(id: number): Promise<void> {
  return run("show that place", async (context) => {
    context.document.contentControls.getById(id).select();
    await context.sync();
  });
}
