import type { Tape } from "../../tape/tape";
import { availableLanes } from "../../tape/wasm/lanes";
import { blockSweeper, sweepOf } from "../enumerate";
import { chunkSampler } from "../sampling/chunks";
import { Sampler } from "../sampling/sampler";
import { sobolSampler } from "../sampling/sobol";
import { unpackTape, type Reply, type Request, type Task } from "./protocol";

function performerOf(tape: Tape, task: Task): (piece: number) => unknown {
  const lanes = availableLanes()!;
  switch (task.kind) {
    case "corners":
      return blockSweeper(sweepOf(tape, task), task.box, task.varying);
    case "samples":
      return chunkSampler(new Sampler(tape, task.design, lanes), task.design.samples, task.specification);
    case "sobol":
      return sobolSampler(tape, task, lanes);
  }
}

/** A worker's side of the pool. Give it the way to reply, and pass each message to the function that it returns. */
export function serve(reply: (reply: Reply) => void): (request: Request) => void {
  const jobs = new Map<number, (piece: number) => unknown>();
  return (request) => {
    const { job } = request;
    if (request.kind === "open") jobs.set(job, performerOf(unpackTape(request.tape), request.task));
    else if (request.kind === "close") jobs.delete(job);
    else {
      const { first, count } = request;
      reply({ job, first, results: Array.from({ length: count }, (_, index) => jobs.get(job)!(first + index)) });
    }
  };
}
