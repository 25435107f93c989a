import { parseUnit } from "../../../../engine/syntax/unit";
import { stepText, yieldText } from "./wording";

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
