import { existsSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { type Fault, InputError } from "@/designs/core/input-error";
import { packageFile } from "@/server/package-files";
import type { Job, JobContext } from "./define";

export interface Task {
  kind: string;
  input: unknown;
  databaseUrl: string | undefined;
  /** Shared memory, set to 1 to ask for a stop: a busy thread would never read a message. */
  stop: Int32Array;
  /** Takes `[fraction, message]`. */
  reports: MessagePort;
}

/** An error loses its class between threads, so what is expected travels as a value. */
export type Outcome = { result: unknown } | { faults: Fault[] } | { cancelled: true };

const REPORT_EVERY_MS = 100;
const CONNECTIONS = 3;

// Respondents come first. Only on Linux does a priority belong to the thread and not to the whole process.
if (process.platform === "linux") setPriority(Math.min(19, getPriority() + 5));

class Cancelled extends Error {}

function contextOf({ stop, reports }: Task, keepsBest: boolean): JobContext {
  const stopping = (): boolean => Atomics.load(stop, 0) === 1;
  let reportedAt = 0;
  let reported = "";
  return {
    stopping,
    progress(fraction, message) {
      if (stopping() && !keepsBest) throw new Cancelled();
      // The first report of a stage may be followed by a long silence, so a change of words counts too.
      const words = message.replace(/[\d.,]+/g, "");
      if (words === reported && Date.now() - reportedAt < REPORT_EVERY_MS) return;
      [reportedAt, reported] = [Date.now(), words];
      reports.postMessage([fraction, message]);
    },
  };
}

export default async function perform(task: Task): Promise<Outcome> {
  const file = packageFile("dist/server", `${task.kind}.job.js`);
  if (!existsSync(file)) throw new Error(`The job "${task.kind}" must be defined in a file named ${task.kind}.job.ts.`);
  const job = (await import(pathToFileURL(file).href)).default as Job<unknown, unknown>;
  if (task.databaseUrl) (await import("@/server/store/store")).connectStore(task.databaseUrl, CONNECTIONS);
  try {
    return { result: await job.run(task.input, contextOf(task, job.keepsBest)) };
  } catch (error) {
    if (error instanceof Cancelled) return { cancelled: true };
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  } finally {
    task.reports.close();
  }
}
