"use client";

import { useQuery } from "@tanstack/react-query";
import type { ComponentType, ReactNode } from "react";
import { useTRPC } from "@/app/ui/api";
import { Loaded } from "@/app/ui/states";
import { ModelPicker } from "../model-picker";
import { useProject } from "../project";
import type { FitProps } from "../results/fit/shown-fit";

type Shown = { view: ComponentType<FitProps> };

function WithFit({ choice, view: View }: Shown & Pick<FitProps, "choice">): ReactNode {
  const query = useQuery(useTRPC().results.fit.queryOptions({ projectId: useProject().id, choice }));
  return (
    <Loaded query={query} loading="Fitting the model…">
      {(fit) => <View choice={choice} fit={fit} />}
    </Loaded>
  );
}

/** Picks a model, and shows a view of it once it is fitted. */
export function FitPicker({ view }: Shown): ReactNode {
  return <ModelPicker>{(choice) => <WithFit choice={choice} view={view} />}</ModelPicker>;
}
