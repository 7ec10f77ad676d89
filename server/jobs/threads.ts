import { isMainThread, MessageChannel } from "node:worker_threads";
import { Piscina } from "piscina";
import { InputError } from "@/designs/core/input-error";
import type { Progress } from "@/designs/core/progress";
import { packageFile } from "@/server/package-files";
import { settings } from "@/server/settings";
import { storeUrl } from "@/server/store/store";
import type { Job } from "./define";
import type { Outcome, Task } from "./thread.worker";

/** Two pools, so that a screen that awaits a short computation never queues behind a long job. */
type Lane = "queued" | "awaited";

const pools = new Map<Lane, Piscina<Task, Outcome>>();

function poolOf(lane: Lane): Piscina<Task, Outcome> {
  const found =
    pools.get(lane) ??
    new Piscina<Task, Outcome>({
      filename: packageFile("dist/server/thread.worker.js"),
      minThreads: 0,
      maxThreads: Math.max(2, settings().WORTHWHILE_JOBS),
      idleTimeout: 10 * 60_000,
      // Otherwise an idle thread blocks, and never hears that its database connections have closed.
      atomics: "disabled",
    }).on("error", () => {});
  pools.set(lane, found);
  return found;
}

interface Controls {
  progress?: Progress;
  /** Asks the job to stop at its next report. */
  stop?: AbortSignal;
  /** Ends the thread at once. */
  kill?: AbortSignal;
}

export async function runInThread(lane: Lane, kind: string, input: unknown, controls: Controls): Promise<Outcome> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  controls.stop?.addEventListener("abort", () => Atomics.store(stop, 0, 1));
  const { port1: heard, port2: reports } = new MessageChannel();
  heard.on("message", ([fraction, message]: [number, string]) => controls.progress?.(fraction, message));
  try {
    const task = { kind, input, databaseUrl: storeUrl(), stop, reports };
    return await poolOf(lane).run(task, { transferList: [reports] as never, signal: controls.kill });
  } catch (error) {
    if (controls.kill?.aborted) return { cancelled: true };
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    const remedy = "Use fewer rows, terms or draws, or ask whoever runs the server to give it more memory.";
    return { faults: [{ place: "", cause: "the work needs more memory than the server has.", remedy }] };
  } finally {
    heard.close();
  }
}

const MOST_AWAITED_MINUTES = 10;

/** Awaits a job's work in a worker thread, without the queue. Input and result may hold typed arrays and maps. */
export async function inThread<Input, Result>(job: Job<Input, Result>, input: Input): Promise<Result> {
  if (!isMainThread) return job.run(input, { progress: () => {}, stopping: () => false });
  const kill = AbortSignal.timeout(MOST_AWAITED_MINUTES * 60_000);
  const outcome = await runInThread("awaited", job.kind, input, { kill });
  if ("result" in outcome) return outcome.result as Result;
  if ("faults" in outcome) throw new InputError(outcome.faults);
  throw new InputError({
    place: "",
    cause: `the work was stopped after ${MOST_AWAITED_MINUTES} minutes.`,
    remedy: "Try it with less data or a simpler model.",
  });
}

export async function closeThreads(): Promise<void> {
  const closing = [...pools.values()];
  pools.clear();
  await Promise.all(closing.map((pool) => pool.destroy()));
}
