"use client";

import Link from "next/link";
import { useSelectedLayoutSegment } from "next/navigation";
import type { ReactNode } from "react";
import { useProject } from "../project";

const PARTS = [
  ["", "Scenarios"],
  ["routes", "Route scores"],
  ["calibration", "Calibration"],
  ["weights", "Weights"],
  ["expansion", "Survey expansion"],
];

export default function ForecastLayout({ children }: { children: ReactNode }): ReactNode {
  const open = useSelectedLayoutSegment() ?? "";
  const { id } = useProject();
  return (
    <>
      <nav aria-label="Forecast" className="-mt-3 mb-7 flex flex-wrap gap-1 print:hidden">
        {PARTS.map(([path, label]) => (
          <Link
            key={path}
            href={`/studio/${id}/forecast${path && `/${path}`}`}
            aria-current={path === open ? "page" : undefined}
            className="inline-flex min-h-9 items-center rounded-full px-3.5 font-medium text-muted text-sm hover:bg-sunken aria-[current]:bg-accent-soft aria-[current]:text-accent"
          >
            {label}
          </Link>
        ))}
      </nav>
      <div>{children}</div>
    </>
  );
}
