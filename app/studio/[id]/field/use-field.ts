import { useQueryClient } from "@tanstack/react-query";
import { useTRPC } from "@/app/ui/api";
import { useProject } from "../project";

/** How often live figures are asked for again while the tab is in sight. */
export const LIVE_MILLISECONDS = 5000;

interface Field {
  projectId: string;
  canEdit: boolean;
  api: ReturnType<typeof useTRPC>["field"];
  /** Options for a mutation, so that it is not done until the page shows its effect and no tab keeps older results. */
  refreshing: { onSuccess: () => Promise<void> };
}

export function useField(): Field {
  const { id, canEdit } = useProject();
  const queries = useQueryClient();
  return {
    projectId: id,
    canEdit,
    api: useTRPC().field,
    refreshing: { onSuccess: () => queries.invalidateQueries() },
  };
}
