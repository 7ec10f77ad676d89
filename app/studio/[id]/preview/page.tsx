"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useMemo } from "react";
import { useTRPC } from "@/app/ui/api";
import { buttonClass } from "@/app/ui/button";
import { FaultList } from "@/app/ui/notice";
import { Section } from "@/app/ui/sections";
import { Empty, Loaded } from "@/app/ui/states";
import type { Plan } from "@/designs/plans/plan";
import { checkStudy } from "@/designs/study/check";
import type { Draft } from "@/designs/study/draft";
import { faultsInWords } from "@/designs/study/places";
import { useProject } from "../project";
import { Rehearsal } from "./rehearsal";

const FAULTS_SHOWN = 5;

function DraftPreview({ draft, plan }: { draft: Draft; plan: Plan | null }): ReactNode {
  const { id } = useProject();
  const { value: study, faults } = useMemo(() => checkStudy(draft), [draft]);
  if (!faults) return <Rehearsal study={study} stored={plan} />;
  const action = (
    <Link href={`/studio/${id}/build`} className={buttonClass({ variant: "primary" })}>
      Go to Build
    </Link>
  );
  return (
    <Empty title="The study is not ready to be tried" action={action}>
      <div className="text-left">
        <FaultList faults={faultsInWords(draft, faults.slice(0, FAULTS_SHOWN))} />
      </div>
    </Empty>
  );
}

export default function PreviewTab(): ReactNode {
  const { id, published } = useProject();
  const query = useQuery({ ...useTRPC().studies.draft.queryOptions({ projectId: id }), refetchOnMount: "always" });
  const lead = `Take the survey as a respondent would. Nothing is stored.${published ? " This is the draft, with any edits that you have not yet published." : ""}`;
  return (
    <Section title="Try the survey" lead={lead}>
      <Loaded query={query}>{({ draft, plan }) => <DraftPreview draft={draft} plan={plan} />}</Loaded>
    </Section>
  );
}
