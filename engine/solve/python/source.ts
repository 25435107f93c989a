import { PythonNeeded, type Respondent } from "./needed";
import { PythonStopped, type Answer, type Call, type Definition, type PythonRuntime, type Target } from "./protocol";
import { noteAnswer } from "./uses";

/** When the answers and their questions come to this many characters, those of the generation before are dropped. */
const GENERATION = 20_000_000;
const OVERHEAD = 100;

/** The most calls in one request. A slow function answers only the first few, and the rest are sent again. */
const MOST_CALLS = 4096;

/** Python gave no answer, and asking again would only wait for the time limit again. */
interface Stop {
  stopped: string;
}

/** One function in Python, and what it has answered so far. */
export class Source implements Respondent {
  private defined?: Definition | Stop;
  private answers = new Map<string, Answer | Stop>();
  private older = new Map<string, Answer | Stop>();
  private size = 0;
  private readonly specials = new Map<string, Source>();

  constructor(
    readonly runtime: PythonRuntime,
    readonly target: Target,
  ) {}

  /** Throws `PythonNeeded` until it is known. */
  definition(): Definition {
    if (!this.defined) return new PythonNeeded([{ to: this }]).raise();
    if ("stopped" in this.defined) throw new PythonStopped(this.defined.stopped);
    return this.defined;
  }

  get printedAtFirst(): string {
    return this.defined && "printed" in this.defined ? this.defined.printed : "";
  }

  /** Throws `PythonNeeded` until it is known. */
  answerTo(call: Call): Answer {
    const key = JSON.stringify(call);
    const answer = this.answers.get(key) ?? this.older.get(key);
    if (!answer) return new PythonNeeded([{ to: this, call }]).raise();
    if ("stopped" in answer) throw new PythonStopped(answer.stopped);
    if (this.older.delete(key)) this.keep(key, answer);
    noteAnswer(answer, this);
    return answer;
  }

  async learn(calls: (Call | undefined)[], signal?: AbortSignal): Promise<void> {
    const { runtime, target } = this;
    const wanted = [...new Map(calls.flatMap((call) => (call ? [[JSON.stringify(call), call] as const] : [])))].filter(
      ([key]) => !this.answers.has(key),
    );
    let done = 0;
    try {
      if (calls.includes(undefined)) this.defined ??= await runtime.ask("define", { target }, signal);
      while (done < wanted.length) {
        const some = wanted.slice(done, done + MOST_CALLS);
        const { answers } = await runtime.ask("call", { target, calls: some.map(([, call]) => call) }, signal);
        if (!answers.length) throw new PythonStopped("Python gave no answer.");
        answers.slice(0, some.length).forEach((answer) => this.keep(wanted[done++]![0], answer));
      }
    } catch (error) {
      if (signal?.aborted || !(error instanceof PythonStopped)) throw error;
      const stop = { stopped: error.message };
      if (calls.includes(undefined)) this.defined ??= stop;
      for (const [key] of wanted.slice(done)) this.keep(key, stop);
    }
  }

  /** For real numbers in and one out, with NaN for no value. Nothing is kept: an analysis asks for each point once. */
  async columns(columns: Float64Array[], signal?: AbortSignal): Promise<Float64Array> {
    const results = new Float64Array(columns[0]!.length);
    for (let done = 0; done < results.length;) {
      const rows = results.length - done;
      const numbers = new Float64Array(rows * columns.length);
      columns.forEach((column, at) => numbers.set(column.subarray(done), at * rows));
      const reply = await this.runtime.ask("columns", { target: this.target, rows, numbers }, signal);
      if (!reply.numbers.length) throw new PythonStopped("Python gave no answer.");
      results.set(reply.numbers.subarray(0, rows), done);
      done += reply.numbers.length;
    }
    return results;
  }

  /** One of SymPy's own functions, which this one has put into a result. */
  special(name: string): Source {
    if (!this.specials.has(name)) this.specials.set(name, new Source(this.runtime, { kind: "special", name }));
    return this.specials.get(name)!;
  }

  /** Lets Python try again where it gave no answer. */
  forgetStops(): void {
    for (const special of this.specials.values()) special.forgetStops();
    if (this.defined && "stopped" in this.defined) this.defined = undefined;
    for (const answers of [this.answers, this.older])
      for (const [key, answer] of answers) if ("stopped" in answer) answers.delete(key);
  }

  trim(): void {
    if (this.size > GENERATION) [this.older, this.answers, this.size] = [this.answers, new Map<string, Answer>(), 0];
  }

  private keep(key: string, answer: Answer | Stop): void {
    this.answers.set(key, answer);
    this.size += OVERHEAD + key.length + JSON.stringify(answer).length;
  }
}
