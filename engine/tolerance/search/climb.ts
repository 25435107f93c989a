import { middle } from "../../solve/value/interval";
import { slopesOver } from "../../tape/gradient";
import { pointBox, rangesOver, type Box } from "../../tape/intervals";
import { pointEvaluator } from "../../tape/point";
import { varyingIn, type Tape } from "../../tape/tape";
import type { Effort } from "./effort";

const MOST_STEPS = 300;
const FINITE_STEP = 1e-7;

/** Inputs, with the output there times the sign of the search, so that higher is always better. */
export interface Peak {
  at: number[];
  height: number;
}

/** Local search. It proves nothing, but it gives a proof something good to beat, and stands in where there is none. */
export class Climber {
  best: Peak;
  /** The first inputs that were met at which the output has no value. */
  noValue?: number[];
  private readonly valueAt: ReturnType<typeof pointEvaluator>;
  private readonly varying: number[];
  private work = 0;

  constructor(
    private readonly tape: Tape,
    private readonly box: Box,
    private readonly sign: number,
    private readonly effort: Effort,
  ) {
    this.valueAt = pointEvaluator(tape);
    this.varying = varyingIn(tape, box);
    this.best = { at: box.map(({ lo }) => lo), height: -Infinity };
  }

  visit(at: number[]): Peak {
    const value = this.sign * this.valueAt(at);
    this.work += this.tape.entries.length;
    if (Number.isNaN(value)) this.noValue ??= at;
    const peak = { at, height: Number.isNaN(value) ? -Infinity : value };
    if (peak.height > this.best.height) this.best = peak;
    return peak;
  }

  /** Inputs spread evenly over the box, by the square roots of numbers that aren't squares. The first is its middle. */
  scattered(index: number): number[] {
    return this.box.map(({ lo, hi }, parameter) => {
      const stride = Math.sqrt(parameter + 1 + Math.round(Math.sqrt(parameter + 1)));
      return Math.min(hi, lo + (hi - lo) * ((0.5 + index * stride) % 1));
    });
  }

  private settle(): Promise<void> {
    const { work } = this;
    this.work = 0;
    return this.effort.spend(work);
  }

  private width(parameter: number): number {
    return this.box[parameter]!.hi - this.box[parameter]!.lo;
  }

  /** For each varying parameter, the rise over its whole width at the present slope. */
  private rises({ at, height }: Peak): number[] {
    const slopes = slopesOver(this.tape, rangesOver(this.tape, pointBox(at)).of);
    this.work += 3 * this.tape.entries.length;
    return this.varying.map((parameter) => {
      const rise = this.sign * middle(slopes[parameter]!) * this.width(parameter);
      if (Number.isFinite(rise)) return rise;
      const step = at[parameter]! < middle(this.box[parameter]!) ? FINITE_STEP : -FINITE_STEP;
      const beside = this.visit(at.with(parameter, at[parameter]! + step * this.width(parameter)));
      return Number.isFinite(beside.height) ? (beside.height - height) / step : 0;
    });
  }

  private moved(from: number[], rises: number[], stride: number): number[] {
    const at = [...from];
    this.varying.forEach((parameter, index) => {
      const { lo, hi } = this.box[parameter]!;
      at[parameter] = Math.max(lo, Math.min(hi, from[parameter]! + stride * rises[index]! * (hi - lo)));
    });
    return at;
  }

  /** Projected gradient ascent with Barzilai–Borwein strides, which may dip for a few steps to follow a ridge. */
  async climb(start: number[]): Promise<void> {
    let here = this.visit(start);
    if (here.height === -Infinity) return;
    let rises = this.rises(here);
    let stride = 0.25 / Math.hypot(...rises);
    const recent = [here.height];
    for (let step = 0; step < MOST_STEPS && Number.isFinite(stride) && !(step > 20 && this.effort.exhausted); step++) {
      const floor = Math.min(...recent.slice(-6));
      let next = this.visit(this.moved(here.at, rises, stride));
      for (let tries = 0; tries < 12 && !(next.height > floor); tries++)
        next = this.visit(this.moved(here.at, rises, (stride /= 5)));
      const shifts = this.varying.map(
        (parameter) => (next.at[parameter]! - here.at[parameter]!) / this.width(parameter),
      );
      const length = Math.hypot(...shifts);
      if (!(next.height > floor) || length < 1e-12) break;
      const after = this.rises(next);
      const bend = shifts.reduce((sum, shift, index) => sum + shift * (rises[index]! - after[index]!), 0);
      stride = bend > 0 ? (length * length) / bend : stride * 4;
      [here, rises] = [next, after];
      recent.push(here.height);
      await this.settle();
    }
    await this.settle();
  }

  /** From the corner nearest to `start`, moves one parameter at a time to its other limit while that helps. */
  async climbCorners(start: number[]): Promise<void> {
    let here = this.visit(
      this.box.map((range, parameter) => (start[parameter]! < middle(range) ? range.lo : range.hi)),
    );
    for (let improved = true, rounds = 0; improved && !(rounds++ && this.effort.exhausted);) {
      improved = false;
      for (const parameter of this.varying) {
        const { lo, hi } = this.box[parameter]!;
        const next = this.visit(here.at.with(parameter, here.at[parameter] === lo ? hi : lo));
        if (next.height > here.height) [here, improved] = [next, true];
        await this.settle();
      }
    }
  }

  /** Climbs from the best of many scattered inputs, and from a few others. */
  async explore(starts: number): Promise<void> {
    const peaks: Peak[] = [];
    for (let index = 0; index < 8 * starts && !(index && this.effort.exhausted); index++) {
      peaks.push(this.visit(this.scattered(index)));
      await this.settle();
    }
    peaks.sort((a, b) => (a.height === b.height ? 0 : b.height - a.height));
    for (const { at } of [this.best, ...peaks.slice(1, starts)]) {
      await this.climb(at);
      if (this.effort.exhausted) return;
    }
  }
}
