import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Fielding as FieldingRow } from "@/server/store/generated/client";
import { store, type Transaction } from "@/server/store/store";
import { type Settings, settingsSchema } from "./settings";

export type Fielding = Omit<FieldingRow, "settings"> & Settings;

export type FieldState = "open" | "paused" | "closed";

/** How long people who had started may still finish after the survey closes. */
const GRACE_MILLISECONDS = 24 * 60 * 60 * 1000;

const UNTOUCHED = {
  paused: false,
  closesAt: null,
  settings: {},
  kioskCode: null,
  lastReal: 0,
  lastSimulated: 0,
  lastInvitation: 0,
};

function parsed({ settings, ...row }: FieldingRow): Fielding {
  return { ...row, ...settingsSchema.parse(settings) };
}

export async function fieldingOf(studyId: string): Promise<Fielding> {
  return parsed((await store().fielding.findUnique({ where: { studyId } })) ?? { studyId, ...UNTOUCHED });
}

const recent = new LRUCache<string, Fielding>({
  max: 1000,
  ttl: 2000,
  ignoreFetchAbort: true,
  fetchMethod: fieldingOf,
});

/** For saves, which cannot afford to ask. Another process's change shows within two seconds. */
export function recentFielding(studyId: string): Promise<Fielding> {
  return recent.forceFetch(studyId);
}

export function forgetFielding(studyId: string): void {
  recent.delete(studyId);
}

export function stateOf({ paused, closesAt }: Fielding): FieldState {
  if (closesAt && closesAt.getTime() <= Date.now()) return "closed";
  return paused ? "paused" : "open";
}

export function isPastGrace({ closesAt }: Fielding): boolean {
  return closesAt !== null && closesAt.getTime() + GRACE_MILLISECONDS < Date.now();
}

const queues = new Map<string, ReturnType<typeof pLimit>>();

/**
 * Runs a transaction that has the study's cells, quotas and counters to itself, across all processes.
 * Callers queue in this process first, so that a crowd of starts waits on one connection and leaves the rest to saves.
 */
export function withFieldingLock<Result>(
  studyId: string,
  work: (transaction: Transaction, fielding: Fielding) => Promise<Result>,
): Promise<Result> {
  const queue = queues.get(studyId) ?? pLimit(1);
  queues.set(studyId, queue);
  return queue(() =>
    store().$transaction(async (transaction) => {
      const [row] = await transaction.$queryRaw<FieldingRow[]>`
        INSERT INTO "Fielding" ("studyId") VALUES (${studyId})
        ON CONFLICT ("studyId") DO UPDATE SET paused = "Fielding".paused RETURNING *`;
      return work(transaction, parsed(row));
    }),
  );
}
