import path from "node:path";
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { Gap, oneOf, Refusal, text, type HostObject } from "./objects";
import { SimulatedOffice } from "./office";

export interface Insertion {
  ooxml: string;
  target: "selection" | "body";
  location: string;
}

export class SimulatedWord extends SimulatedOffice {
  /** What the add-in inserted, oldest first. */
  readonly inserted: Insertion[] = [];
  /** Whether the cursor was put after the last insertion. */
  cursorAfterInsertion = false;
  /** A protected or read-only document refuses every change. */
  readOnly = false;

  constructor(sets: Record<string, string> = { WordApi: "1.3" }) {
    super({ application: "Word", sets });
  }

  protected connect(): HostObject {
    const insertOoxml = (target: Insertion["target"], ...locations: `${Word.InsertLocation}`[]) => {
      return (ooxml: unknown, location: unknown) =>
        this.insert({ ooxml: text(ooxml), target, location: oneOf(location, ...locations) });
    };
    const body = { type: "Body", call: { insertOoxml: insertOoxml("body", "Replace", "Start", "End") } };
    const getSelection = (): HostObject => ({
      type: "Range",
      call: { insertOoxml: insertOoxml("selection", "Replace", "Start", "End", "After") },
    });
    return { type: "Document", get: { body: () => body }, call: { getSelection } };
  }

  private insert(insertion: Insertion): HostObject {
    if (this.readOnly) throw new Refusal("AccessDenied", "AccessDenied");
    checkPackage(insertion.ooxml);
    this.inserted.push(insertion);
    this.cursorAfterInsertion = false;
    const select = (mode: unknown): void => {
      oneOf<Word.SelectionMode>(mode, "End");
      this.cursorAfterInsertion = true;
    };
    return { type: "Range", call: { select } };
  }
}

function refuse(reason: string): never {
  throw new Refusal("GeneralException", `The OOXML can't be inserted: ${reason}.`);
}

const children = (element?: XmlElement): XmlElement[] =>
  element?.children.filter((child) => child instanceof XmlElement) ?? [];
const descendants = (element?: XmlElement): XmlElement[] =>
  children(element).flatMap((child) => [child, ...descendants(child)]);

function checkPackage(ooxml: string): void {
  let root: XmlElement | null;
  try {
    root = parseXml(ooxml).root;
  } catch {
    refuse("it isn't well-formed XML");
  }
  if (root?.name !== "pkg:package") refuse("it isn't a pkg:package");
  const parts = new Map(children(root).map((part) => [part.attributes["pkg:name"], part]));
  const content = (name: string): XmlElement[] => descendants(parts.get(name) ?? refuse(`it has no part ${name}`));

  if (!targets(content("/_rels/.rels"), "/").some(([, part]) => part === "/word/document.xml")) {
    refuse("no relationship leads to /word/document.xml");
  }
  const elements = content("/word/document.xml");
  const related = new Map(targets(descendants(parts.get("/word/_rels/document.xml.rels")), "/word"));
  for (const id of elements.flatMap(({ attributes }) => attributes["r:embed"] ?? [])) {
    const picture = content(related.get(id) ?? refuse(`the picture ${id} has no relationship`));
    if (picture.length === 0) refuse(`the picture ${id} is empty`);
  }
  const blocks = children(elements.find(({ name }) => name === "w:body") ?? refuse("the document has no w:body"));
  if (blocks.some(({ name }) => name.startsWith("m:"))) refuse("math stands outside a paragraph");

  // Word takes these without an error, but the result isn't what the package says.
  if (elements.some(({ name }) => name === "w:sectPr")) throw new Gap("w:sectPr, which changes the user's sections");
  if (blocks.at(-1)?.name !== "w:p" || children(blocks.at(-1)).length > 0) {
    throw new Gap("a body that doesn't end in an empty w:p, so that its last paragraph loses its properties");
  }
  const styles = descendants(parts.get("/word/styles.xml")).map(({ attributes }) => attributes["w:styleId"]);
  const unknown = elements.find(({ name, attributes }) => {
    return /^w:(p|r|tbl)Style$/.test(name) && !styles.includes(attributes["w:val"]);
  });
  if (unknown) throw new Gap(`the style ${unknown.attributes["w:val"]}, which is ignored unless styles.xml has it`);
}

function targets(elements: XmlElement[], folder: string): [id: string, part: string][] {
  return elements
    .filter(({ name }) => name === "Relationship")
    .map(({ attributes }) => [attributes.Id ?? "", path.posix.resolve(folder, attributes.Target ?? "")]);
}
