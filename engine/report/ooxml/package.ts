import { strToU8, zipSync } from "fflate";
import { toBase64 } from "../../workbook/base64";
import { escaped, NAMESPACES } from "./xml";

/** One file of a package. Its name has no leading slash, and its XML no declaration. */
export interface Part {
  name: string;
  type: string;
  content: string | Uint8Array;
}

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const RELATIONSHIPS_TYPE = "application/vnd.openxmlformats-package.relationships+xml";

export function officeType(kind: string): string {
  return `application/vnd.openxmlformats-officedocument.${kind}`;
}

/** What one part refers to. `owner` is that part's name, or "" for the package itself. */
export class Relationships {
  private readonly entries: string[] = [];

  constructor(private readonly owner: string) {}

  /** Returns its id. `target` is relative to the owner's folder, or the address of a hyperlink. */
  add(kind: string, target: string): string {
    const id = `rId${this.entries.length + 1}`;
    const type = kind === "core-properties" ? `${PACKAGE}/relationships/metadata/${kind}` : `${NAMESPACES.r}/${kind}`;
    const mode = kind === "hyperlink" ? ' TargetMode="External"' : "";
    this.entries.push(`<Relationship Id="${id}" Type="${type}" Target="${escaped(target)}"${mode}/>`);
    return id;
  }

  part(): Part {
    return {
      name: this.owner.replace(/[^/]*$/, "_rels/$&.rels"),
      type: RELATIONSHIPS_TYPE,
      content: `<Relationships xmlns="${PACKAGE}/relationships">${this.entries.join("")}</Relationships>`,
    };
  }
}

/** The parts that say where a file starts and what its title is. */
export function rootParts(main: string, title?: string): Part[] {
  const root = new Relationships("");
  root.add("officeDocument", main);
  if (title === undefined) return [root.part()];
  root.add("core-properties", "docProps/core.xml");
  const content =
    `<cp:coreProperties xmlns:cp="${PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">` +
    `<dc:title>${escaped(title.slice(0, 255))}</dc:title></cp:coreProperties>`;
  return [
    root.part(),
    { name: "docProps/core.xml", type: "application/vnd.openxmlformats-package.core-properties+xml", content },
  ];
}

export function zipPackage(parts: Part[]): Uint8Array {
  const overrides = parts
    .filter(({ type }) => type !== RELATIONSHIPS_TYPE)
    .map(({ name, type }) => `<Override PartName="/${name}" ContentType="${type}"/>`);
  const types =
    `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="${RELATIONSHIPS_TYPE}"/>` +
    `<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`;
  const files = [{ name: "[Content_Types].xml", content: types }, ...parts].map(
    ({ name, content }) => [name, typeof content === "string" ? strToU8(DECLARATION + content) : content] as const,
  );
  // With a fixed date, the same report is the same bytes.
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) });
}

/** The package as one XML text, which is what Word's `insertOoxml` takes. */
export function flatPackage(parts: Part[]): string {
  const written = parts.map(({ name, type, content }) => {
    const data =
      typeof content === "string"
        ? `<pkg:xmlData>${content}</pkg:xmlData>`
        : `<pkg:binaryData>${toBase64(content)}</pkg:binaryData>`;
    return `<pkg:part pkg:name="/${name}" pkg:contentType="${type}">${data}</pkg:part>`;
  });
  return `<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">${written.join("")}</pkg:package>`;
}
