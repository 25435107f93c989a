import { differentiate, substitute } from "../value/calculus";
import { scalar } from "../value/value";
import { BUILTINS } from "./table";

const SMOOTH = BUILTINS.filter(({ operation }) => operation?.derivative && !operation.steps);
const pointFor = (name) => (name === "arccosh" ? 1.7 : 0.6);

test("no two functions share a name", () => {
  const names = BUILTINS.flatMap((entry) => entry.names);
  expect(new Set(names).size).toBe(names.length);
});

describe.each(SMOOTH.map((entry) => [entry.names[0], entry]))("%s", (name, { call, operation }) => {
  const x = pointFor(name);
  const slope = (operation.value(x + 1e-6) - operation.value(x - 1e-6)) / 2e-6;

  test("has the derivative that a finite difference shows", () => {
    const symbol = { name: "x", sample: x };
    expect(substitute(differentiate(call([scalar(symbol)]).re, symbol), new Map([[symbol, x]]))).toBeCloseTo(slope, 7);
  });

  test("continues into the complex plane with that same slope", () => {
    const { re, im } = call([{ ...scalar(x), im: 1e-5 }]);
    expect(re).toBeCloseTo(operation.value(x), 8);
    expect(im / 1e-5).toBeCloseTo(slope, 5);
  });
});
