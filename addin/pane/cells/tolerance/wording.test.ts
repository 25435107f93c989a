import { parseUnit } from "../../../../engine/syntax/unit";
import { axisTexts, stepText, yieldText } from "./wording";

test.each([
  [1, 1000, "100 %"],
  [0, 1000, "0 %"],
  [0.9, 10, "90 %"],
  [1 - 1e-7, 1e7, "99.99999 %"],
  [1 - 1 / 30_000, 30_000, "99.997 %"],
])("a yield of %d in %d samples reads %s", (share, samples, text) => {
  expect(yieldText(share, samples)).toBe(text);
});

test("a margin of temperature is a step, with no offset", () => {
  expect(stepText(5, { unit: parseUnit("degF") })).toMatch(/^9 /);
});

test("an axis has as few figures as tell its labels apart", () => {
  const plain = { unit: parseUnit("") };
  expect(axisTexts({ min: 7.0612859921, max: 8.0361043849 }, plain)).toEqual(["7.06", "7.55", "8.04"]);
  expect(axisTexts({ min: 100.0012345, max: 100.0034567 }, plain)).toEqual(["100.0012", "100.0023", "100.0035"]);
});
