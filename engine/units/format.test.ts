import fc from "fast-check";
import { DEFAULT_FORMAT } from "../sheet/display";
import { abridged, enumerated, listed, numberLatex, numberText, numeral } from "./format";

test.each([
  [0.1 + 0.2, "auto", 15, "0.3"],
  [99999.5, "auto", 5, "1×10⁵"],
  [12345.678, "auto", 3, "12300"],
  [0.001, "auto", 15, "0.001"],
  [-0.00047, "auto", 15, "-4.7×10⁻⁴"],
  [0, "auto", 15, "0"],
  [1.005, "fixed", 2, "1.01"],
  [9.996, "fixed", 2, "10.00"],
  [0.006, "fixed", 2, "0.01"],
  [-0.0004, "fixed", 2, "0.00"],
  [0, "fixed", 1, "0.0"],
  [1234.5, "fixed", 0, "1235"],
  [1500, "exponential", 4, "1.500×10³"],
  [47000, "engineering", 3, "47.0×10³"],
  [0.00022, "engineering", 2, "220×10⁻⁶"],
  [999.96, "engineering", 4, "1.000×10³"],
  [-Infinity, "auto", 15, "-∞"],
])("%d in %s notation to %d is %s", (value, notation, precision, text) => {
  expect(numberText(value, { ...DEFAULT_FORMAT, notation, precision })).toBe(text);
});

test.each([
  [4.7, 3, "4.70"],
  [0.0022, 4, "0.002200"],
  [9.996, 3, "10.0"],
  [-470000, 3, "-4.70×10⁵"],
  [1200, 2, "1200"],
  [0, 3, "0.00"],
])("with trailing zeros kept, %d to %d figures is %s", (value, precision, text) => {
  expect(numberText(value, { ...DEFAULT_FORMAT, precision, trailingZeros: true })).toBe(text);
});

test("LaTeX has a power of ten that a math cell can read", () => {
  expect(numberLatex(4.7e-6, DEFAULT_FORMAT)).toBe("4.7\\times10^{-6}");
});

test("what is shown is within half a last figure of the number", () => {
  const notations = fc.constantFrom("auto", "exponential", "engineering");
  const property = fc.property(
    fc.double({ min: 1e-290, max: 1e290, noNaN: true }),
    notations,
    fc.integer({ min: 1, max: 15 }),
    (value, notation, precision) => {
      const { digits, exponent = 0 } = numeral(value, { ...DEFAULT_FORMAT, notation, precision });
      expect(Math.abs(Number(`${digits}e${exponent}`) / value - 1)).toBeLessThanOrEqual(5.6 * 10 ** -precision);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a long list ends in a count of the rest, unless that would be one", () => {
  expect([listed([..."abc"], 2), listed([..."abcd"], 2)]).toEqual(["a, b, c", "a, b and 2 more"]);
  expect(["a", "ab", "abcd"].map((letters) => enumerated(abridged([...letters], 2)))).toEqual([
    "a",
    "a and b",
    "a, b and 2 more",
  ]);
});
