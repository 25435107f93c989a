import fc from "fast-check";
import { Unit as Reference, unit as referenceUnit } from "mathjs";
import { parseUnit } from "../syntax/unit";
import { dimension, exponentsOf } from "./dimension";
import { allUnits, knownUnit } from "./lookup";
import { defaultUnit } from "./preferred";
import { fromSI, toSI } from "./unit";

const NAMES = [...allUnits().keys()];

test("every unit that mathjs also knows has the same size and dimension there", () => {
  // It has VAR as an imaginary power. Its other constants are rounded, some to five figures.
  const shared = NAMES.filter((name) => /^\w+$/.test(name) && !name.endsWith("VAR") && Reference.isValuelessUnit(name));
  expect(shared.length).toBeGreaterThan(1000);
  const differing = shared.filter((name) => {
    const [ours, theirs] = [knownUnit(name), referenceUnit(1, name)];
    const size = ours.offset ? theirs.toNumber("K") : theirs.value;
    return !(Math.abs(toSI(1, ours) / size - 1) < 1e-5) || String(ours.dimension) !== String(theirs.dimensions);
  });
  expect(differing).toEqual([]);
});

// NIST Special Publication 811, appendix B, to its seven figures.
test.each([
  ["ksi", 6.894757e6],
  ["psf", 47.88026],
  ["slug", 14.5939],
  ["Btu", 1055.056],
  ["cal", 4.184],
  ["rpm", 0.1047198],
  ["mph", 0.44704],
  ["knot", 0.5144444],
  ["cP", 1e-3],
  ["cSt", 1e-6],
  ["gpm", 6.30902e-5],
  ["cfm", 4.719474e-4],
  ["inHg", 3386.389],
  ["inH2O", 249.0889],
  ["ozf", 0.2780139],
  ["TR", 3516.853],
])("1 %s is %d in SI", (name, size) => {
  expect(toSI(1, knownUnit(name)) / size).toBeCloseTo(1, 6);
});

test("a decimal prefix adds no noise", () => {
  expect([toSI(4.7, knownUnit("uF")), toSI(22, knownUnit("pF")), toSI(250, knownUnit("mV"))]).toEqual([
    4.7e-6, 22e-12, 0.25,
  ]);
  expect(fromSI(toSI(25.1, knownUnit("degC")), knownUnit("degC"))).toBe(25.1);
});

test("a conversion comes back to its start", () => {
  const property = fc.property(
    fc.constantFrom(...NAMES),
    fc.double({ min: 1, max: 1e9, noNaN: true }),
    (name, value) => {
      expect(fromSI(toSI(value, knownUnit(name)), knownUnit(name)) / value).toBeCloseTo(1, 10);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test("each unit can be read back from each way of writing it", () => {
  const misread = NAMES.filter((name) => {
    const { latex, text, source, factor } = knownUnit(name);
    return [latex, text, source].some((written) => parseUnit(written).factor !== factor);
  });
  expect(misread).toEqual([]);
});

test.each([
  [{ kg: 1, m: 2, s: -3, A: -2 }, "Ω"],
  [{ kg: 1, m: 2, s: -3, rad: 1 }, "W"],
  [{ kg: 1, m: 2, s: -2, rad: -1 }, "kg·m²/(s²·rad)"],
  [{ s: -1, rad: 1 }, "rad/s"],
  [{ m: 0.5 }, "m^(1/2)"],
  [{}, ""],
])("%j is shown in %s", (exponents, text) => {
  expect(defaultUnit(dimension(exponents)).text).toBe(text);
});

test("a sheet's own units make up the unit of a quantity that has no name", () => {
  const unit = defaultUnit(dimension({ m: 1, s: -1 }), { length: knownUnit("in"), time: knownUnit("min") });
  expect([unit.text, exponentsOf(unit.dimension)]).toEqual(["in/min", { m: 1, s: -1 }]);
  expect(fromSI(0.0254, unit)).toBeCloseTo(60, 12);
});
