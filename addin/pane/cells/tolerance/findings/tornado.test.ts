import { tornado } from "./tornado";

test("EVA bars start at the midpoint and RSS bars at nominal, with the largest share on top", () => {
  const parameters = [
    { name: "a", eva: { atMin: 11, atMax: 13, share: 25 }, rss: { atMin: 9, atMax: 15, share: 90 } },
    { name: "b", eva: { atMin: 15, atMax: 9, share: 75 }, rss: { atMin: 11, atMax: 8, share: 10 } },
  ];
  const bars = (method) => {
    const { rows, reach } = tornado({ nominal: 10, corners: { midpoint: 12 }, parameters }, method);
    return [reach, ...rows.map(({ parameter, atMin, atMax }) => `${parameter.name} ${atMin} ${atMax}`)];
  };
  expect(bars("eva")).toEqual([3, "b 3 -3", "a -1 1"]);
  expect(bars("rss")).toEqual([5, "a -1 5", "b 1 -2"]);
});
