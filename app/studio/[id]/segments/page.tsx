"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useTRPC } from "@/app/ui/api";
import { Segmented } from "@/app/ui/segmented";
import { Loaded } from "@/app/ui/states";
import type { ModelChoice } from "@/server/analyses/choices";
import { ModelPicker } from "../model-picker";
import { useProject } from "../project";
import type { FitProps } from "../results/fit/shown-fit";
import { Explore } from "./explore";
import { IndividualTastes } from "./individual-tastes";
import { Saved } from "./saved";

const VIEWS = [
  { value: "explore", label: "Find segments" },
  { value: "individual", label: "Individual tastes" },
  { value: "saved", label: "Saved" },
] as const;

function WithFit({
  choice,
  children,
}: {
  choice: ModelChoice;
  children: (fit: FitProps["fit"]) => ReactNode;
}): ReactNode {
  const query = useQuery(useTRPC().results.fit.queryOptions({ projectId: useProject().id, choice }));
  return (
    <Loaded query={query} loading="Fitting the model…">
      {children}
    </Loaded>
  );
}

export default function SegmentsPage(): ReactNode {
  const [view, setView] = useState<(typeof VIEWS)[number]["value"]>("explore");
  const [saved, setSaved] = useState<string>();
  const showSaved = (id: string): void => {
    setSaved(id);
    setView("saved");
  };
  return (
    <div className="max-w-5xl">
      <div className="-mt-3 mb-7">
        <Segmented label="View" value={view} options={VIEWS} onChange={setView} />
      </div>
      {view === "saved" ? (
        <Saved picked={saved} onPick={setSaved} />
      ) : (
        <ModelPicker>
          {(choice) => (
            <WithFit choice={choice}>
              {(fit) =>
                view === "explore" ? (
                  <Explore choice={choice} fit={fit} onSaved={showSaved} />
                ) : (
                  <IndividualTastes choice={choice} fit={fit} />
                )
              }
            </WithFit>
          )}
        </ModelPicker>
      )}
    </div>
  );
}
