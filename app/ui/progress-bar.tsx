import type { ReactNode } from "react";

export function ProgressBar({ fraction, label }: { fraction: number; label: string }): ReactNode {
  const percent = Math.round(100 * Math.min(1, Math.max(0, fraction)));
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-1.5 w-full overflow-hidden rounded-full bg-line"
    >
      <div className="h-full rounded-full bg-accent transition-[width] duration-300" style={{ width: `${percent}%` }} />
    </div>
  );
}
