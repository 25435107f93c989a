import { hold } from "../../solve/value/meter";
import { DIVIDE, POWER, SELECT } from "../../solve/value/real";
import { isApplication, sampleOf, type Operation, type Real, type Term } from "../../solve/value/term";
import { strictValue } from "../../tape/point";
import { Beyond } from "../refusal";
import { DIV0, isError, NUM, type ErrorValue } from "./errors";
import { EXACT } from "./exact";
import { aged, isConstant, isDiscrete, isFallible, note, notesOf, originOf } from "./notes";

// Builds terms as Excel calculates: an error is a value, and no shortcut drops one. Equal terms are the same object.

/** With its notes, a term takes the memory of this many of a sheet's. */
const TERM_WEIGHT = 4;

const operationIds = new WeakMap<Operation, number>();
let operations = 0;

/** The error of an operation that has no value for these numbers. */
export function errorAt(operation: Operation, [a, b]: number[]): ErrorValue {
  return (operation === DIVIDE && b === 0) || (operation === POWER && a === 0) ? DIV0 : NUM;
}

function once(operation: Operation, args: Real[], build: () => Real): Real {
  if (!operationIds.has(operation)) operationIds.set(operation, operations++);
  let key = String(operationIds.get(operation));
  let newest: ReturnType<typeof notesOf> | undefined;
  for (const arg of args) {
    const notes = typeof arg === "number" ? undefined : notesOf(arg);
    key += notes ? ` #${notes.id}` : ` ${arg as number}`;
    if (notes && !isError(arg) && notes.id > (newest?.id ?? -1)) newest = notes;
  }
  const parents = (newest!.parents ??= new Map<string, Real>());
  if (!parents.has(key)) parents.set(key, build());
  return parents.get(key)!;
}

function application(operation: Operation, args: Real[]): Term {
  hold("terms", TERM_WEIGHT);
  const term = { operation, args, sample: strictValue(operation, args.map(sampleOf)) };
  note(term, operation, args);
  return term;
}

/** `yes` where `when` is 1, and `no` where it is 0. Where `when` is an error, so is this. */
export function select(when: Real, yes: Real, no: Real): Real {
  if (typeof when === "number") return when ? yes : no;
  if (isError(when) || (yes === 1 && no === 0)) return when;
  if (yes === no && !isFallible(when)) return yes;
  // An interval is narrowed by a comparison only where that is the condition itself.
  if (isApplication(when) && when.operation === SELECT && when.args[1] === 0 && when.args[2] === 1)
    return select(when.args[0]!, no, yes);
  return once(SELECT, [when, yes, no], () => application(SELECT, [when, yes, no]));
}

/** The term where the condition of its origin is known. */
export function assuming(term: Real, when: Term, holds: boolean): Real {
  if (term === when) return Number(holds);
  if (originOf(term)?.when !== when || !isApplication(term)) return term;
  if (term.operation === SELECT) return term.args[holds ? 1 : 2]!;
  return make(term.operation, ...term.args.map((arg) => assuming(arg, when, holds)));
}

/**
 * Arguments that come from the same choice are combined branch by branch. An interpolation looks up x₀ and x₁ apart,
 * and over an interval that meets two rows, x₁ − x₀ would seem to reach zero.
 */
function byBranch(operation: Operation, args: Real[]): Real | undefined {
  const varied = args.filter((arg) => !isConstant(arg));
  const origins = varied.flatMap((arg) => originOf(arg) ?? []);
  const discrete = varied.length === 1 && isDiscrete(varied[0]!);
  const shared = discrete
    ? origins[0]
    : origins.find(({ when, root }) => origins.some((other) => other.when === when && other.root !== root));
  if (!shared) return undefined;
  const { when } = shared;
  const [yes, no] = [true, false].map((holds) => make(operation, ...args.map((arg) => assuming(arg, when, holds))));
  const result = select(when, yes!, no!);
  const origin = originOf(result);
  if (origin && !isDiscrete(result))
    notesOf(result as Term).origin = aged(origin, Math.max(...origins.map(({ age }) => age)));
  return result;
}

/** 1 where its argument is, and no value elsewhere. */
const PROVISO: Operation = {
  name: "proviso",
  value: (holds) => (holds === 1 ? 1 : NaN),
  interval: ({ lo }) => ({ lo: 1, hi: 1, partial: lo !== 1 }),
  derivative: () => 0,
};

/** It is never taken apart by branch, as that would leave an error value, which IFERROR would replace. */
function proviso(holds: Real): Real {
  if (holds === 1) return 1;
  if (isConstant(holds)) throw new Beyond("a look-up whose result can't be told");
  const term = once(PROVISO, [holds], () => application(PROVISO, [holds])) as Term;
  notesOf(term).origin = undefined;
  return term;
}

/** `value` where the condition holds. Elsewhere Excel has a result that can't be told, so this has none. */
export function provided(holds: Real, value: Real): Real {
  return select(proviso(holds), value, NUM);
}

export function make(operation: Operation, ...args: Real[]): Real {
  if (operation === PROVISO) return proviso(args[0]!);
  if (operation === SELECT) return select(args[0]!, args[1]!, args[2]!);
  if (args.every((arg) => typeof arg === "number")) {
    const value = (EXACT.get(operation) ?? operation).value(...args);
    return Number.isFinite(value) ? value + 0 : errorAt(operation, args);
  }
  const first = args.find(isFallible);
  if (isError(first)) return first;
  return once(operation, args, () => byBranch(operation, args) ?? application(operation, args));
}
