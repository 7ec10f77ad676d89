import { type QueryClient, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { statusOf, useTRPC, useTRPCClient } from "@/app/ui/api";
import type { Draft } from "@/designs/study/draft";
import { DraftSaver, type SaveState, type Stored, type Unsaved } from "./draft-saver";

const PAUSE_MS = 600;
/** How often a failed save is tried again, and a colleague's changes are looked for. */
const ROUND_MS = 4000;

/** The server heard and said no, as opposed to being out of reach. */
export const isRefusal = (error: unknown): boolean => (statusOf(error) ?? 503) < 500;

const keyOf = (projectId: string): string => `worthwhile.draft.${projectId}`;

// Storage may be full or switched off. Saving to the server does not depend on it.
function keepOnDevice(projectId: string, unsaved: Unsaved | null): void {
  try {
    if (unsaved) localStorage.setItem(keyOf(projectId), JSON.stringify(unsaved));
    else localStorage.removeItem(keyOf(projectId));
  } catch {}
}

function keptOnDevice(projectId: string): Unsaved | null {
  try {
    return JSON.parse(localStorage.getItem(keyOf(projectId)) ?? "null");
  } catch {
    return null;
  }
}

/** Marks the queries for the draft itself, which a save has no need to repeat. */
export const OWN_QUERY = { isDraft: true };

function refreshTheRest(queries: QueryClient): void {
  void queries.invalidateQueries({ predicate: ({ meta }) => !meta?.isDraft });
}

interface Autosaving {
  projectId: string;
  readOnly: boolean;
  stored: Stored;
  /** Calls back with the draft after every change, until it is told to stop. */
  watch: (listener: (draft: Draft) => void) => () => void;
  replace: (draft: Draft) => void;
}

export function useAutosave({ projectId, readOnly, stored, watch, replace }: Autosaving): [DraftSaver, SaveState] {
  const [trpc, client, queries] = [useTRPC(), useTRPCClient(), useQueryClient()];
  const [state, report] = useState<SaveState>({ kind: "saved" });
  const [saver] = useState(() => {
    async function send(draft: Stored): Promise<{ revision: number; draft?: Draft }> {
      const reply = await client.studies.save.mutate({ projectId, ...draft });
      // Whatever is on show follows from the draft, also when this save ends after a move to another tab.
      refreshTheRest(queries);
      return reply;
    }
    return new DraftSaver(stored, {
      send,
      isRefusal,
      adopt: replace,
      keep: (unsaved) => readOnly || keepOnDevice(projectId, unsaved),
      report,
    });
  });

  useEffect(() => {
    if (readOnly) return;
    let pause: number | undefined;
    const save = (): void => void saver.save();
    const warn = (event: Event): unknown => saver.isSaved || event.preventDefault();
    const unsaved = keptOnDevice(projectId);
    if (unsaved) saver.resume(unsaved);
    const stop = watch((draft) => {
      saver.change(draft);
      clearTimeout(pause);
      pause = window.setTimeout(save, PAUSE_MS);
    });
    const round = setInterval(save, ROUND_MS);
    addEventListener("beforeunload", warn);
    save();
    return () => {
      stop();
      clearInterval(round);
      removeEventListener("beforeunload", warn);
      save();
    };
  }, [saver, projectId, readOnly, watch]);

  const polling = { refetchInterval: ROUND_MS, gcTime: 0, staleTime: ROUND_MS, initialData: null, meta: OWN_QUERY };
  const { data: theirs } = useQuery(
    trpc.studies.draftSince.queryOptions({ projectId, revision: saver.revision }, polling),
  );
  useEffect(() => {
    if (!theirs) return;
    saver.receive({ revision: theirs.revision, draft: theirs.draft });
    refreshTheRest(queries);
  }, [theirs, saver, queries]);

  return [saver, state];
}
