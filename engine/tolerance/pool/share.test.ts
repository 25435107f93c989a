import fc from "fast-check";
import { COS } from "../../solve/value/complex";
import { add, multiply, SQRT, subtract } from "../../solve/value/real";
import { apply } from "../../solve/value/term";
import { recordTape } from "../../tape/tape";
import { sampled, UNWATCHED } from "../../testing/sampling";
import { randomTapes } from "../../testing/terms";
import { everyCorner } from "../enumerate";
import { installPool } from "./pool";
import { packTape, unpackTape } from "./protocol";
import { serve } from "./serve";

/** Workers on this thread. Worker n handles a message at every nth pause, so that replies come out of order. */
function simulatedPool(size, { fate = () => "works", worthMilliseconds = 1e-9 } = {}) {
  const [workers, log] = [[], { spawned: 0, pieces: 0, open: 0 }];
  let pauses = 0;
  installPool({
    size,
    worthMilliseconds,
    spawn(onReply, onDeath) {
      log.spawned++;
      if (fate(0) === "forbidden") throw new Error("no workers here");
      const inbox = [];
      const handle = serve((reply) => ((log.pieces += reply.results.length), onReply(reply)));
      let handled = 0;
      workers.push(() => {
        if (fate(handled) === "dies") onDeath();
        if (fate(handled) !== "works" || !inbox.length) return;
        handled++;
        handle(inbox.shift());
      });
      const post = (request) => {
        log.open += { open: 1, close: -1, work: 0 }[request.kind];
        inbox.push(request);
      };
      return { post, end() {} };
    },
    async pause() {
      pauses++;
      workers.forEach((step, index) => pauses % (index + 1) || step());
    },
  });
  return log;
}

afterEach(() => installPool(undefined));

const rows = ["uniform", "normal", "triangular"].map((distribution) => [-1, 2, 7, distribution]);
const wave = (a, b, c) => add(multiply(a, apply(COS, b)), c);

test.each([
  ["Sobol indices", wave, { sobol: true, specification: { upper: 6 } }],
  ["a correlated Latin hypercube", wave, { latinHypercube: true, correlations: [[0, 2, 0.5]] }],
  ["samples with no value", (a) => apply(SQRT, a), {}],
])("a run with %s is the same to the bit for any number of workers", async (_, formula, options) => {
  const alone = await sampled(formula, rows, options);
  for (const size of [1, 2, 3]) {
    const log = simulatedPool(size);
    expect(await sampled(formula, rows, options)).toEqual(alone);
    expect(log).toMatchObject({ spawned: size, open: 0 });
    expect(log.pieces).toBeGreaterThan(0);
  }
});

test.each(["dies", "hangs"])("the share of a worker that %s is done without it", async (end) => {
  const alone = await sampled(wave, rows);
  simulatedPool(2, { fate: (handled) => (handled < 2 ? "works" : end) });
  expect(await sampled(wave, rows)).toEqual(alone);
});

test("a host that forbids workers still gets its result", async () => {
  const alone = await sampled(wave, rows);
  const log = simulatedPool(1, { fate: () => "forbidden" });
  expect([await sampled(wave, rows), log.spawned]).toEqual([alone, 1]);
});

test("no worker starts for a job too short to pay for it, or for an operation that only this thread has", async () => {
  const short = simulatedPool(2, { worthMilliseconds: 1e9 });
  await sampled(wave, rows);
  const opaque = simulatedPool(2);
  const { min, max } = await sampled((a) => apply({ name: "cos", value: (x) => Number(x > 0) }, a), rows);
  expect([short.spawned, opaque.spawned, min, max]).toEqual([0, 0, 0, 1]);
});

test("a cancelled job is closed in the workers", async () => {
  const log = simulatedPool(2);
  const control = { checkpoint: async (fraction) => (fraction > 0.2 ? Promise.reject(new Error("stop")) : undefined) };
  await expect(sampled(wave, rows, { control })).rejects.toThrow("stop");
  expect(log).toMatchObject({ spawned: 2, open: 0 });
});

test("every built-in operation can be sent to a worker", () => {
  const property = fc.property(randomTapes(3), (tape) => {
    expect(unpackTape(JSON.parse(JSON.stringify(packTape(tape))))).toEqual(tape);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("workers find the corners that algebra gives, and the first corner with no value", async () => {
  const symbols = Array.from({ length: 24 }, (_, index) => ({ name: `x${index}`, sample: 0 }));
  const box = symbols.map(() => ({ lo: 0, hi: 1 }));
  const sum = symbols.reduce((all, symbol, index) => (index % 2 ? subtract : add)(all, symbol));
  const rootOf = (offset) => everyCorner(recordTape(apply(SQRT, add(sum, offset)), symbols), box, UNWATCHED);
  const alone = await rootOf(9.5);
  expect(alone.noValue).toHaveLength(24);
  const log = simulatedPool(3);
  const [low, high] = [0, 1].map((end) => symbols.map((_, index) => (index + end) % 2));
  expect(await rootOf(13)).toEqual({ min: 1, max: 5, low, high });
  expect(log.pieces).toBeGreaterThan(0);
  expect(await rootOf(9.5)).toEqual(alone);
});
