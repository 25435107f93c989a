import { parseXml, XmlElement } from "@rgrove/parse-xml";

export type { XmlElement };

/** Undefined if the text isn't well-formed. */
export function rootOf(xml: string): XmlElement | undefined {
  try {
    return parseXml(xml).root ?? undefined;
  } catch {
    return undefined;
  }
}

// Writers choose their own prefixes, so names are matched without them.
const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The elements that a path of names leads to, such as `sheetData`, `row`. */
export function select(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (parents, name) =>
      parents.flatMap(({ children }) =>
        children.filter((child): child is XmlElement => child instanceof XmlElement && local(child.name) === name),
      ),
    element ? [element] : [],
  );
}

export function attribute({ attributes }: XmlElement, name: string): string | undefined {
  return attributes[name] ?? Object.entries(attributes).find(([key]) => local(key) === name)?.[1];
}

export function namespaceOf({ name, attributes }: XmlElement): string | undefined {
  return attributes[name.includes(":") ? `xmlns:${name.slice(0, name.indexOf(":"))}` : "xmlns"];
}
