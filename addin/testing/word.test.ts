import { Harness } from "./harness";
import { SimulatedWord } from "./word";

jest.setTimeout(60_000);
let harness: Harness;
let word: SimulatedWord;
beforeAll(async () => {
  harness = await Harness.start();
  word = await harness.open(new SimulatedWord());
});
afterAll(() => harness?.stop());

const part = (name: string, xml: string) => `<pkg:part pkg:name="${name}"><pkg:xmlData>${xml}</pkg:xmlData></pkg:part>`;
const ROOT = part("/_rels/.rels", '<Relationships><Relationship Id="a" Target="word/document.xml"/></Relationships>');

function flat(body: string, others = ROOT): string {
  const document = part("/word/document.xml", `<w:document><w:body>${body}</w:body></w:document>`);
  return `<pkg:package>${others}${document}</pkg:package>`;
}

const insert = (ooxml: string, location = "End") =>
  word.page.evaluate(
    ([ooxml, location]) =>
      Word.run(async (context) => void context.document.body.insertOoxml(ooxml, location)).catch(
        (error) => error.message,
      ),
    [ooxml, location],
  );

test.each([
  ["bare math", "<m:oMath/>", "isn't a pkg:package"],
  ["malformed XML", "<pkg:package>", "well-formed"],
  ["a package without relationships", flat("<w:p/>", ""), "no part /_rels/.rels"],
  ["math outside a paragraph", flat("<m:oMath/><w:p/>"), "outside a paragraph"],
  ["a picture without its part", flat('<w:p><a:blip r:embed="rId9"/></w:p><w:p/>'), "rId9 has no relationship"],
  ["a last paragraph with content", flat("<w:p><w:r/></w:p>"), "empty w:p"],
  ["section properties", flat("<w:p/><w:sectPr/>"), "w:sectPr"],
  ["an undefined style", flat('<w:p><w:pPr><w:pStyle w:val="Title"/></w:pPr></w:p><w:p/>'), "the style Title"],
])("insertOoxml refuses %s", async (_, ooxml, reason) => {
  expect(await insert(ooxml)).toContain(reason);
  expect(word.inserted).toEqual([]);
});

test("the body takes a minimal package at its end, but not after itself", async () => {
  expect(await insert(flat("<w:p/>"), "After")).toContain('the enum value "After"');
  await insert(flat("<w:p/>"));
  expect(word.inserted).toEqual([{ ooxml: flat("<w:p/>"), target: "body", location: "End" }]);
});
