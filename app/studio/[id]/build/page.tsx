"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTRPC } from "@/app/ui/api";
import { Loaded } from "@/app/ui/states";
import { useProject } from "../project";
import { Builder } from "./builder";
import { OWN_QUERY } from "./form/use-autosave";

export default function Build(): ReactNode {
  const trpc = useTRPC();
  const projectId = useProject().id;
  const draft = useQuery(trpc.studies.draft.queryOptions({ projectId }, { meta: OWN_QUERY, refetchOnMount: "always" }));
  const history = useQuery(trpc.studies.history.queryOptions({ projectId }));
  // The form takes its values once, so a copy that another tab left in the cache will not do.
  const fresh = {
    data: draft.isFetchedAfterMount ? draft.data : undefined,
    error: draft.error,
    refetch: draft.refetch,
  };
  return (
    <Loaded query={fresh}>
      {({ plan, ...stored }) => (
        <Loaded query={history}>
          {(versions) => <Builder key={projectId} stored={stored} plan={plan} history={versions} />}
        </Loaded>
      )}
    </Loaded>
  );
}
