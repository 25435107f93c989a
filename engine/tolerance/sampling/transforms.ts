import { elementaryWriter, polynomial } from "../../tape/wasm/elementary";
import { F64, get, I32, integer, plus, set, stepping, when, type Code } from "../../tape/wasm/encoding";
import { FunctionWriter } from "../../tape/wasm/function";
import { ROWS, type Columns } from "./columns";

/** The function of a value `x` and three numbers that a transform applies to a whole column. */
interface Operands {
  writer: FunctionWriter;
  x: Code;
  a: Code;
  b: Code;
  c: Code;
  /** The value in the same row of a second column. */
  other: Code;
  target: number;
}

// Acklam's approximation of the normal quantile, with a relative error of about 1e-9.
const CENTRE_ABOVE = [
  2.506628277459239, -30.66479806614716, 138.357751867269, -275.9285104469687, 220.9460984245205, -39.69683028665376,
];
const CENTRE_BELOW = [
  1, -13.28068155288572, 66.80131188771972, -155.6989798598866, 161.5858368580409, -54.47609879822406,
];
const TAIL_ABOVE = [
  2.938163982698783, 4.374664141464968, -2.549732539343734, -2.400758277161838, -0.3223964580411365,
  -0.007784894002430293,
];
const TAIL_BELOW = [1, 3.754408661907416, 2.445134137142996, 0.3224671290700398, 0.007784695709041462];
const TAIL = 0.02425;

// Hart's approximation of the area of the normal tail, over exp(−z²/2).
const AREA_ABOVE = [
  220.206867912376, 221.213596169931, 112.079291497871, 33.912866078383, 6.37396220353165, 0.700383064443688,
  0.0352624965998911,
];
const AREA_BELOW = [
  440.413735824752, 793.826512519948, 637.333633378831, 296.564248779674, 86.7807322029461, 16.064177579207,
  1.75566716318264, 0.0883883476483184,
];

function rational(writer: FunctionWriter, x: Code, above: number[], below: number[]): Code {
  return writer.lanes.divide(polynomial(writer, x, above), polynomial(writer, x, below));
}

const TRANSFORMS = {
  /** a + b·x */
  line: ({ writer: { lanes }, x, a, b, target }) => set(target, lanes.add(a, lanes.multiply(b, x))),

  /** a·x + b·other */
  mix: ({ writer: { lanes }, x, a, b, other, target }) =>
    set(target, lanes.add(lanes.multiply(a, x), lanes.multiply(b, other))),

  /** x, kept between a and b. */
  clamp: ({ writer: { lanes }, x, a, b, target }) => set(target, lanes.lesser(lanes.greater(x, a), b)),

  /** a·exp(b·x) */
  growth({ writer, x, a, b, target }) {
    const { lanes } = writer;
    const power = writer.local();
    return [
      set(power, lanes.lesser(lanes.greater(lanes.multiply(b, x), writer.constant(-700)), writer.constant(700))),
      elementaryWriter(writer).exp(get(power), target),
      set(target, lanes.multiply(a, get(target))),
    ];
  },

  /** The quantile of the triangle from a to b, which has the share c of its area below its peak. */
  triangle({ writer, x, a, b, c, target }) {
    const { add, subtract, multiply, choose, less, sqrt } = writer.lanes;
    const one = writer.constant(1);
    const area = choose(less(x, c), multiply(x, c), multiply(subtract(one, x), subtract(one, c)));
    return [
      set(target, multiply(sqrt(area), subtract(b, a))),
      set(target, choose(less(x, c), add(a, get(target)), subtract(b, get(target)))),
    ];
  },

  /** The standard normal value that has the probability x below it. */
  normalQuantile({ writer, x, target }) {
    const { lanes } = writer;
    const { subtract, multiply, choose, less } = lanes;
    const [centred, argument, tail] = [writer.local(), writer.local(), writer.local()];
    const inTail = less(writer.constant(0.5 - TAIL), lanes.abs(get(centred)));
    return [
      set(centred, subtract(x, writer.constant(0.5))),
      set(argument, multiply(get(centred), get(centred))),
      set(target, multiply(get(centred), rational(writer, get(argument), CENTRE_ABOVE, CENTRE_BELOW))),
      when(lanes.any(inTail), [
        set(argument, lanes.lesser(x, subtract(writer.constant(1), x))),
        elementaryWriter(writer).ln(get(argument), tail),
        set(argument, lanes.sqrt(multiply(writer.constant(-2), get(tail)))),
        set(tail, rational(writer, get(argument), TAIL_ABOVE, TAIL_BELOW)),
        set(tail, choose(less(x, writer.constant(0.5)), get(tail), lanes.negate(get(tail)))),
        set(target, choose(inTail, get(tail), get(target))),
      ]),
    ];
  },

  /** The probability below the standard normal value x. */
  normalArea({ writer, x, target }) {
    const { lanes } = writer;
    const [size, power] = [writer.local(), writer.local()];
    const above = lanes.subtract(writer.constant(1), get(target));
    return [
      set(size, lanes.lesser(lanes.abs(x), writer.constant(30))),
      set(power, lanes.multiply(lanes.multiply(get(size), get(size)), writer.constant(-0.5))),
      elementaryWriter(writer).exp(get(power), target),
      set(target, lanes.multiply(get(target), rational(writer, get(size), AREA_ABOVE, AREA_BELOW))),
      set(target, lanes.choose(lanes.less(x, writer.constant(0)), get(target), above)),
    ];
  },
} satisfies Record<string, (operands: Operands) => Code>;

export interface Transform {
  name: keyof typeof TRANSFORMS;
  a?: number;
  b?: number;
  c?: number;
  other?: number;
}

type Kernel = (column: number, other: number, a: number, b: number, c: number) => void;

function compile(columns: Columns, name: Transform["name"]): Kernel {
  const { lanes } = columns;
  const writer = new FunctionWriter(lanes, columns.claimConstants(), [I32, I32, F64, F64, F64]);
  const row = writer.local(I32);
  const [x, a, b, c, target] = [writer.local(), writer.local(), writer.local(), writer.local(), writer.local()];
  const [here, other] = [plus(get(0), get(row)), lanes.load(plus(get(1), get(row)))];
  const loop = stepping(row, 8 * lanes.count, integer(8 * ROWS), [
    set(x, lanes.load(here)),
    TRANSFORMS[name]({ writer, x: get(x), a: get(a), b: get(b), c: get(c), other, target }),
    lanes.store(here, get(target)),
  ]);
  const numbers = [a, b, c].map((local, index) => set(local, lanes.splat(get(2 + index))));
  return writer.compile([numbers, loop], columns.memory).run;
}

/** Gives a function that makes a transform of a column ready to run. Each kind is compiled when it is first needed. */
export function transformer(columns: Columns): (column: number, transform: Transform) => () => void {
  const kernels: Partial<Record<Transform["name"], Kernel>> = {};
  return (column, { name, a = 0, b = 0, c = 0, other = column }) => {
    const kernel = (kernels[name] ??= compile(columns, name));
    const [own, second] = [columns.address(column), columns.address(other)];
    return () => kernel(own, second, a, b, c);
  };
}
