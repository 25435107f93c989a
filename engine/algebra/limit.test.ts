import { answer } from "../testing/sheets";
import { attempt, spend } from "./limit";

afterEach(() => jest.restoreAllMocks());

test("work that outlasts the time limit is an error in its cell, and the next request gets its own time", async () => {
  const integral = String.raw`\int_0^1(\int_0^1(e^{x\cdot y})\mathrm{d}(x))\mathrm{d}(y)=`;
  let now = 0;
  const clock = jest.spyOn(performance, "now").mockImplementation(() => (now += 3000));
  expect(await answer(integral)).toMatch(/^error: This took more than 5 seconds/);
  clock.mockRestore();
  expect(await answer(integral)).toMatch(/^1\.3179021514544/);
});

test("an attempt gives up when its steps are spent, and they count against the one around it", () => {
  const costing = (steps: number) => () => (spend(steps), "done");
  expect(attempt(10, costing(11))).toBeUndefined();
  expect(attempt(10, () => [attempt(8, costing(6)), attempt(8, costing(6))])).toEqual(["done", undefined]);
});
