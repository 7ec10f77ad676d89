"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useTRPC } from "@/app/ui/api";
import { SimulatedBadge } from "@/app/ui/badge";
import { buttonClass } from "@/app/ui/button";
import { Segmented } from "@/app/ui/segmented";
import { Empty, Loaded } from "@/app/ui/states";
import { fixed } from "@/designs/core/figures";
import { isSimulated } from "@/server/analyses/choices";
import { useProject } from "../project";

/** Real answers when there are any, and otherwise simulated ones. The two are never shown together. */
export function SamplePicker({ children }: { children: (simulated: boolean) => ReactNode }): ReactNode {
  const projectId = useProject().id;
  const list = useQuery(useTRPC().models.list.queryOptions({ projectId }));
  const [picked, setPicked] = useState<"real" | "simulated">();
  return (
    <Loaded query={list}>
      {({ data }) => {
        const [real, simulated] = [false, true].map(
          (each) => data.find(({ choice }) => isSimulated(choice) === each)?.respondents ?? 0,
        );
        const sample = picked ?? (real === 0 && simulated > 0 ? "simulated" : "real");
        const options = [
          { value: "real", label: `Real answers (${fixed(real, 0)})` },
          { value: "simulated", label: `Simulated (${fixed(simulated, 0)})` },
        ] as const;
        return (
          <>
            {simulated > 0 && (
              <div className="mb-7 flex flex-wrap items-center gap-3">
                <Segmented label="Whose answers" value={sample} options={options} onChange={setPicked} />
                {sample === "simulated" && (
                  <p className="text-muted text-sm">
                    <SimulatedBadge /> No real person gave these answers.
                  </p>
                )}
              </div>
            )}
            {(sample === "real" ? real : simulated) > 0 ? (
              <div key={sample}>{children(sample === "simulated")}</div>
            ) : (
              <Empty
                title="No answers yet"
                action={
                  <Link href={`/studio/${projectId}/field`} className={buttonClass({ variant: "primary" })}>
                    Go to Field
                  </Link>
                }
              >
                Results appear here once people have finished the survey. Send out its link, or simulate respondents to
                see what you will get.
              </Empty>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
