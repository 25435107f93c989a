import { Mistake } from "../../syntax/span";
import type { Dimension } from "../../units/dimension";
import type { Trust } from "./trust";

// The boundary between a sheet and Python, which comes later in the pipeline and is passed in. Every message is plain
// data, and carries all that it needs, so a fresh interpreter can answer it.

/** JSON has no infinity and no NaN, so those are strings. */
export type Float = number | "Infinity" | "-Infinity" | "NaN";

/** A number, or a formula: an operation's name and its arguments. A complex number is `["complex", re, im]`. */
export type Formula = Float | { symbol: string } | { huge: string } | [string, ...Formula[]];

export type Datum = Formula | { rows: Formula[][] };

/** What is called. */
export type Target =
  /** `slot` names the cell's namespace, which lasts until other code comes for the same slot. */
  | { kind: "code"; slot: string; code: string; sympy: boolean }
  | { kind: "fluid"; fluid: string; concentration?: number; output: string; inputs: string[] }
  /** A special function that SymPy has put into a result. */
  | { kind: "special"; name: string };

/** Lines count from 1, and columns from 0. */
export interface CodePlace {
  line: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
}

export interface Raised {
  /** Such as `ZeroDivisionError: division by zero`. */
  message: string;
  /** In the cell's own code. */
  place?: CodePlace;
  /** It was `custom_dims` that refused. */
  units?: true;
}

export function sentenceOf({ message }: Raised): string {
  return message.replace(/\.?$/, ".");
}

export interface Definition {
  printed: string;
  error?: Raised;
  /** The fewest and the most arguments. Null stands for any number. */
  arity: [number, number | null];
  /** What `custom_dims` looks at, if there is one. */
  customDims?: "dimensions" | "values";
  /** In SymPy mode, the code's own symbols, if it differentiates an argument by one or the like. */
  symbols?: string[];
}

/** Null is the dimension of a bare zero, which fits any other. */
export type Dimensions = Dimension | null | { rows: (Dimension | null)[][] };

export interface Call {
  args: Datum[];
  /** Given when `custom_dims` is to be asked. */
  dimensions?: Dimensions[];
}

/** It has one of `value`, `text` and `error`. */
export interface Answer {
  value?: Datum;
  text?: string;
  error?: Raised;
  dimensions?: Dimensions;
  printed?: string;
}

export interface Completion {
  name: string;
  /** Jedi's: module, class, instance, function, param, keyword, property, statement or path. */
  type: string;
  /** Only the first few have these. */
  signature?: string;
  summary?: string;
}

export interface PythonInfo {
  runtime: "pyodide" | "native";
  version: string;
  /** Of a native Python. */
  executable?: string;
  /** `loaded` is false for one that Pyodide fetches on first import. */
  packages: { name: string; version: string; loaded: boolean }[];
}

/** A batch may be answered only in part, so that a slow function keeps within the time limit. Ask again for the rest. */
export interface Exchanges {
  define: { request: { target: Target }; reply: Definition };
  call: { request: { target: Target; calls: Call[] }; reply: { answers: Answer[] } };
  /** For real numbers in and one out. `numbers` holds one column after another, and the reply has NaN for no value. */
  columns: { request: { target: Target; rows: number; numbers: Float64Array }; reply: { numbers: Float64Array } };
  /** It runs none of the code. `typed` is how much of the name stands before the caret. */
  complete: {
    request: { code: string; line: number; column: number };
    reply: { completions: Completion[]; typed: number };
  };
  about: { request: object; reply: PythonInfo };
}

export interface PythonRuntime {
  /** Requests are served in order. Rejects with `PythonStopped`. An abort ends the interpreter if it stays busy. */
  ask<Kind extends keyof Exchanges>(
    kind: Kind,
    request: Exchanges[Kind]["request"],
    signal?: AbortSignal,
  ): Promise<Exchanges[Kind]["reply"]>;
}

export interface PythonOptions {
  /** Another object than at the last solve makes everything that uses Python be calculated again. */
  runtime: PythonRuntime;
  trust: Trust;
  /** The sentence that ends the error of a cell that isn't trusted. */
  howToTrust?: string;
}

/** Python gave no answer: it couldn't start, crashed, ran out of time or was cancelled. Another try may succeed. */
export class PythonStopped extends Mistake {}
