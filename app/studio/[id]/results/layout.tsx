"use client";

import Link from "next/link";
import { useRouter, useSelectedLayoutSegment } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { Loading } from "@/app/ui/states";
import { useProject } from "../project";

const PAGES = [
  { path: "", label: "Overview" },
  { path: "details", label: "In detail" },
  { path: "questions", label: "Questions" },
  { path: "models", label: "Models" },
];

export default function ResultsLayout({ children }: { children: ReactNode }): ReactNode {
  const { id, kind } = useProject();
  const open = useSelectedLayoutSegment() ?? "";
  const router = useRouter();
  // An imported file has no standard model, so its results are those of the models fitted to it.
  const astray = kind === "dataset" && open !== "models";
  useEffect(() => {
    if (astray) router.replace(`/studio/${id}/results/models`);
  }, [astray, id, router]);
  if (kind === "dataset") return astray ? <Loading /> : children;
  return (
    <>
      <nav aria-label="Results" className="-mt-3 mb-7 flex flex-wrap gap-1 print:hidden">
        {PAGES.map(({ path, label }) => (
          <Link
            key={path}
            href={`/studio/${id}/results${path && `/${path}`}`}
            aria-current={path === open ? "page" : undefined}
            className="rounded-full px-2.5 py-1.5 font-medium text-muted text-sm hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent sm:px-3.5"
          >
            {label}
          </Link>
        ))}
      </nav>
      <div>{children}</div>
    </>
  );
}
