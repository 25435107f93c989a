import { DEFAULT_FORMAT } from "../sheet/display";
import { knownUnit } from "./lookup";
import { roundedOutward } from "./outward";
import { fromSI } from "./unit";

test.each([
  [2.48958, 2.50992, "V", "auto", 5, [2.4895, 2.51]],
  [-0.0012341, 0.0012341, "mV", "fixed", 2, [-1.24, 1.24]],
  [8.279999999999998, 8.280000000000003, "V", "auto", 5, [8.28, 8.28]],
  [298.16, 298.16, "degC", "auto", 3, [25, 25.1]],
])("%d to %d in %s, %s to %d, widens to %j", (min, max, source, notation, precision, shown) => {
  const unit = knownUnit(source);
  const band = roundedOutward({ min, max }, unit, { ...DEFAULT_FORMAT, notation, precision });
  expect([band.min, band.max].map((end) => fromSI(end, unit))).toEqual(shown.map((end) => expect.closeTo(end, 12)));
});
