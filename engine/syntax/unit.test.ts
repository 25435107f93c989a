import { exponentsOf } from "../units/dimension";
import { parseUnit } from "./unit";

const r = String.raw;

test.each([
  ["m/s^2", "m/s²", 1],
  [r`\left\lbrack\frac{kN}{mm^{2}}\right\rbrack`, "kN/mm²", 1e9],
  [r`k\Omega`, "kΩ", 1e3],
  ["k\u2126", "kΩ", 1e3],
  [r`\mu F`, "µF", 1e-6],
  ["\u00b5m", "µm", 1e-6],
  [r`\mathrm{k}\Omega`, "kΩ", 1e3],
  [r`\text{mA}`, "mA", 1e-3],
  ["W/(m·K)", "W/(m·K)", 1],
  ["W/m/K", "W/(m·K)", 1],
  ["N m", "N·m", 1],
  [r`\frac{nV}{\sqrt{Hz}}`, "nV/Hz^(1/2)", 1e-9],
  ["mm²", "mm²", 1e-6],
  ["cm3", "cm³", 1e-6],
  [r`\min^{-1}`, "1/min", 1 / 60],
  [r`\%`, "%", 0.01],
  [r`\frac{ppm}{^{\circ}C}`, "ppm/°C", 1e-6],
  ["", "", 1],
])("%s is %s", (source, text, factor) => {
  const unit = parseUnit(source);
  expect(unit.text).toBe(text);
  expect(unit.factor / factor).toBeCloseTo(1, 12);
});

test("exponents are rational", () => {
  expect(exponentsOf(parseUnit(r`m^{\frac{1}{3}}\cdot m^{2/3}\cdot s^{-0.5}`).dimension)).toEqual({ m: 1, s: -0.5 });
});

test("a degree has its offset only when it stands alone", () => {
  expect([parseUnit("degC").offset, parseUnit("degC/W").offset, parseUnit("1/degF").offset]).toEqual([273.15, 0, 0]);
});

test.each([
  ["Kohm", "Did you mean kohm"],
  ["dB", "Unknown unit dB"],
  ["mmm", "Unknown unit mmm"],
  ["constructor", "Unknown unit constructor"],
  ["J/kg*K", "two ways"],
  ["100 km", "can't hold a number"],
  ["m^x", "must be a number"],
  ["m^(1/0)", "finite"],
])("%s is refused", (source, message) => {
  expect(() => parseUnit(source)).toThrow(message);
});
