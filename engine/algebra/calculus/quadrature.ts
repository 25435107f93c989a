import { NoValue } from "../../solve/value/term";
import { alternates, extrapolatedSum } from "./acceleration";
import { areaOf, totalOf, type Area, type Integrand, type Stretch } from "./panels";

// The range is cut at every point where the integrand may misbehave, so that trouble lies only at the ends of pieces.
// Each end is then approached in steps that shrink fourfold, which shows a thin peak, a singularity or a pole.

/** The error that is accepted, relative to the integral of the magnitude. */
const ACCEPTED = 1e-8;
const NEGLIGIBLE = 1e-17;
const USUAL_DEPTH = 24;
const GREATEST_DEPTH = 100;

/** An integral whose parts shrink more slowly than this towards a point diverges there, or too nearly so to tell. */
const SLOWEST_DECAY = 0.97;
const EXTRAPOLATED_PANELS = 10;

/** The integrand by its distance from one end of a piece, out to `width`. Floats resolve no distance below `nearest`. */
interface End extends Integrand {
  width: number;
  nearest: number;
  place: number;
}

interface Approach {
  distances: number[];
  /** |f|·distance, at each distance. */
  masses: number[];
  /** The change in f over each step, times the distance. */
  changes: number[];
  /** The steps at which f changed about as much as at the one before, or more, as a smooth function doesn't. */
  rough: number[];
  /** The approach ended where f has no value. */
  blocked?: true;
}

function approach({ value, noise, width, nearest }: End): Approach {
  const found: Approach = { distances: [], masses: [], changes: [], rough: [] };
  let [last, lastChange] = [NaN, Infinity];
  for (let depth = 0, distance = width; depth < GREATEST_DEPTH && distance > nearest; depth++, distance /= 4) {
    const here = value(distance);
    if (!Number.isFinite(here)) return { ...found, blocked: true };
    const change = depth ? Math.abs(here - last) : Infinity;
    if (change > 0.7 * lastChange) {
      const rounding = 16 * Number.EPSILON * noise(distance);
      if (rounding > 0.01 * Math.max(Math.abs(here), Math.abs(last))) break;
      if (!(change <= rounding)) found.rough.push(depth);
    }
    found.distances.push(distance);
    found.masses.push(Math.abs(here) * distance);
    found.changes.push(change * distance);
    if (depth >= USUAL_DEPTH && here !== 0 && found.rough.at(-1) !== depth) break;
    [last, lastChange] = [here, change];
  }
  return found;
}

function placeText(place: number): string {
  return String(Number(place.toPrecision(6))).replace("Infinity", "∞");
}

/** The stretches that cover an end. Beside a singularity, the last sliver is extrapolated from the ones before it. */
function cover(end: End, variable: string): { stretches: Stretch[]; sliver?: Area } {
  const { distances, masses, changes, rough, blocked } = approach(end);
  const last = distances.length - 1;
  const floor = NEGLIGIBLE * Math.max(...masses);
  const singular = last >= 3 && rough.at(-3) === last - 2;
  if (singular && changes[last]! > SLOWEST_DECAY ** 2 * changes[last - 2]! && (changes[last]! > floor || !blocked)) {
    throw new NoValue(
      `This integral diverges at ${variable} = ${placeText(end.place)}, or can't be shown to converge there. Check its limits.`,
    );
  }
  const stretch = (depth: number): Stretch => ({ f: end, from: distances[depth + 1]!, to: distances[depth]! });
  const graded = (count: number): Stretch[] => Array.from({ length: count }, (_, depth) => stretch(depth));
  // An overflow such as ∞/∞ far along a tail that has died away doesn't matter.
  if (blocked && last >= 3 && masses[last]! <= floor) return { stretches: graded(last) };
  if (!singular || masses[last]! <= floor) {
    const depth = Math.min(last, 1 + (rough.findLast((one) => changes[one]! > floor) ?? -1));
    return { stretches: [...graded(depth), { f: end, from: 0, to: distances[depth] ?? end.width }] };
  }
  const clean = distances.findLastIndex((distance) => distance > 1e4 * end.nearest);
  const stop = Math.min(last, Math.max(clean, EXTRAPOLATED_PANELS));
  const all = graded(stop);
  const areas = all.splice(Math.max(0, stop - EXTRAPOLATED_PANELS)).map((one) => areaOf([one]));
  const { value, error } = extrapolatedSum(areas.map((area) => area.value));
  const covered = totalOf(areas);
  return {
    stretches: all,
    sliver: { value, error: error + covered.error, size: Math.max(covered.size, Math.abs(value)) },
  };
}

function finiteEnd({ value, noise }: Integrand, place: number, towards: number): End {
  const at = (distance: number): number => place + Math.sign(towards - place) * distance;
  const width = Math.abs(towards - place);
  return { value: (d) => value(at(d)), noise: (d) => noise(at(d)), width, nearest: 1e-12 * Math.abs(place), place };
}

/** All beyond `origin` + `reach`, by the substitution x = origin + reach/t. */
function infiniteEnd({ value, noise }: Integrand, origin: number, reach: number): End {
  const mapped = (f: Integrand["value"]) => (t: number) => (f(origin + reach / t) * Math.abs(reach)) / t / t;
  return { value: mapped(value), noise: mapped(noise), width: 1, nearest: 0, place: reach * Infinity };
}

function endsOf(f: Integrand, from: number, to: number): End[] {
  if (Number.isFinite(to - from)) return [from, to].map((place) => finiteEnd(f, place, (from + to) / 2));
  const origin = Number.isFinite(from) ? from : to;
  const reach = Math.max(1, Math.abs(origin)) * (Number.isFinite(from) ? 1 : -1);
  return [finiteEnd(f, origin, origin + reach), infiniteEnd(f, origin, reach)];
}

function accepted(area: Area, excused = 0): Area {
  if (area.error <= ACCEPTED * area.size + excused) return area;
  throw new NoValue("This integral can't be shown to converge. Check for a pole in its range, or narrow the limits.");
}

/** The integral over ascending `points`, of which at least one is finite. Throws `NoValue` if it has none. */
export function quadrature(f: Integrand, points: number[], variable: string): Area {
  const covers = points.slice(1).flatMap((to, at) => endsOf(f, points[at]!, to).map((end) => cover(end, variable)));
  const slivers = covers.flatMap(({ sliver }) => sliver ?? []);
  const bulk = areaOf(covers.flatMap(({ stretches }) => stretches));
  return accepted(totalOf([bulk, ...slivers]), bulk.limited ? bulk.error : 0);
}

/** The integral from `start` outwards of a wave that dies away, as an alternating series of half periods. */
export function waveTail(f: Integrand, start: number, halfPeriod: number): Area | undefined {
  const half = (count: number): Area => {
    const [from, to] = [count, count + 1].map((one) => start + one * halfPeriod).sort((a, b) => a - b);
    return areaOf([{ f, from: from!, to: to! }]);
  };
  const run = (first: number, length: number): Area[] => Array.from({ length }, (_, count) => half(first + count));
  const areas = run(0, 30);
  const [near, far, further] = [areas, run(1e5, 3), run(1e7, 3)].map((some) => some.map((area) => area.value));
  const diesAway = Math.abs(further![0]!) < 0.5 * Math.abs(far![0]!) && Math.abs(far![0]!) < Math.abs(near!.at(-1)!);
  if (!diesAway || !alternates(near!) || !alternates(far!)) return undefined;
  return accepted({ ...extrapolatedSum(near!), size: areas[0]!.size });
}
