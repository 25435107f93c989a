import type { SheetConfig } from "../sheet/display";
import { Mistake, type Span } from "../syntax/span";
import type { Name } from "../syntax/tree";
import { counted } from "../units/format";
import type { PreferredUnits } from "../units/preferred";
import { Waiting, type Environment, type Meaning } from "./environment";
import type { CellResult, ErrorResult, Fault, Field, Variable } from "./results";

/** Lets a long job report its progress, and stop. */
export interface JobControl {
  /** Call this often. It lets other work run, and rejects once the job is no longer wanted. */
  checkpoint(fraction: number): Promise<void>;
  /** Aborted once the job is no longer wanted. */
  signal?: AbortSignal;
}

/** Work that is too long to do at once. The steps that read it wait, and all others go ahead. */
export interface Job {
  kind: "job";
  /** It waits for Python, and is no analysis. */
  python?: true;
  run(control: JobControl): Promise<Meaning | Job>;
}

/** The unit of recalculation: one definition, one query or one analysis. */
export interface Step {
  cellId: number;
  /** What it defines: a name of the user's, or a `privateName`. */
  name?: Name;
  reads: Name[];
  run(environment: Environment): Meaning | Job;
  /** Where its name stands, for a cycle or a second definition. */
  field?: Field;
  span?: Span;
  literal?: Variable["literal"];
  /** The user didn't type its name, so a clash with another cell is an error only where the name is used. */
  derived?: true;
  /** It solves for the names that follow from it, so what it reads may depend on those. */
  solves?: true;
}

export interface Failure {
  kind: "failure";
  faults: Fault[];
  /** No other values of the inputs could mend it. */
  structural?: true;
  cancelled?: true;
}

export type Outcome = Meaning | Failure | Job;

/** How the sheet shows its results. */
export interface Display {
  config: SheetConfig | undefined;
  units: PreferredUnits;
}

/** A cell, parsed: its steps, and how its result follows from theirs. */
export interface Plan {
  steps: Step[];
  /** Faults that need no calculation to find. */
  faults?: Fault[];
  /** Called only when the cell has no fault and no step is waiting. Without it, the cell shows no result. */
  result?(meaningOf: (step: Step) => Meaning): CellResult;
  /** In place of `result`, for a cell whose parts stand alone. It is also called beside faults, for what is left. */
  resultSoFar?(meaningOf: (step: Step) => Meaning | undefined): NonNullable<ErrorResult["partial"]>;
}

/** Mistakes with their fields. One step can find several, such as one in each row of a table. */
export class Faults extends Mistake {
  /** `origin` is the one mistake that the faults came from, if there is only one. */
  constructor(
    readonly faults: Fault[],
    readonly origin?: Mistake,
  ) {
    super(faults[0]!.message);
  }
}

/** A mistake that is mended by filling in the field with this key. */
export class Needs extends Mistake {
  constructor(
    message: string,
    readonly key: string,
  ) {
    super(message);
  }
}

export function faultsOf(mistake: Mistake, field?: Field): Fault[] {
  if (mistake instanceof Faults) return mistake.faults;
  const { message, span } = mistake;
  return [
    {
      message,
      ...(field && { field }),
      ...(span && { span }),
      ...(mistake instanceof Needs && { needs: mistake.key }),
      ...(mistake instanceof Waiting && { waitsFor: mistake.cellId }),
    },
  ];
}

/** Runs `work` for one field. A mistake is added to `faults`, and the result is then undefined. */
export function collecting<T>(faults: Fault[], field: Field, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    faults.push(...faultsOf(error, field));
    return undefined;
  }
}

/** A step that stands in for a definition that can't be read, so that its users wait instead of seeing an unknown. */
export function faultyStep(cellId: number, name: Name, faults: Fault[]): Step {
  return {
    cellId,
    name,
    reads: [],
    run: () => {
      throw new Faults(faults);
    },
  };
}

/** Of one cell. */
const MOST_FAULTS = 1000;

export function errorResult(all: Fault[], cancelled?: boolean): ErrorResult {
  const faults = [...new Set(all)];
  const untold = faults.splice(MOST_FAULTS).length;
  if (untold) faults.push({ message: `This cell has ${counted(untold, "more error")}. Mend these first.` });
  return { kind: "error", faults, ...(cancelled && { cancelled }) };
}

/** A name that no user can type, for what the steps of one cell share. `description` stands for it in messages. */
export function privateName(cellId: number, description: string): Name {
  return `#${cellId} ${description}`;
}

export function isPrivate(name: Name): boolean {
  return name.startsWith("#");
}

export function spokenName(name: Name): string {
  return name.replace(/^#\S+ /, "");
}
