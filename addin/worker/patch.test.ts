import fc from "fast-check";
import { applyPatch, diff } from "./patch";

test("a patch turns any list into any other", () => {
  const list = fc.array(fc.nat(8));
  fc.assert(
    fc.property(list, list, (before, after) => void expect(applyPatch(before, diff(before, after))).toEqual(after)),
    { seed: 1 },
  );
});

test("one edit in a long list is three steps", () => {
  const before = Array.from({ length: 1000 }, () => ({}));
  const item = { edited: true };
  expect(diff(before, before.with(400, item))).toEqual([{ from: 0, count: 400 }, { item }, { from: 401, count: 599 }]);
});
