import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "@/app/ui/button";
import { Empty } from "@/app/ui/states";
import { useField } from "./use-field";

export function Unpublished(): ReactNode {
  const { projectId } = useField();
  const action = (
    <Link href={`/studio/${projectId}/build`} className={buttonClass({ variant: "primary" })}>
      Go to Build
    </Link>
  );
  return (
    <Empty title="Not published yet" action={action}>
      Publish the study to get a link to send out. Responses then show here as they come in.
    </Empty>
  );
}
