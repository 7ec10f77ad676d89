import type { ModelChoice } from "@/server/analyses/choices";
import type { Outputs } from "@/server/api/root";

/** What each part of a page of results is given. */
export interface FitProps {
  choice: ModelChoice;
  fit: Outputs["results"]["fit"];
}
