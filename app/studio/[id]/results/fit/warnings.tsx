import type { ReactNode } from "react";
import { Notice } from "@/app/ui/notice";

export function Warnings({ title, warnings }: { title?: string; warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="caution" title={title} className="not-first:mt-6 max-w-3xl">
      <ul className="space-y-1">
        {[...new Set(warnings)].map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </Notice>
  );
}
