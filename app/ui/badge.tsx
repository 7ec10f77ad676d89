import clsx from "clsx";
import type { ReactNode } from "react";

export const TONES = {
  neutral: "bg-sunken text-muted",
  accent: "bg-accent-soft text-accent",
  good: "bg-good-soft text-good",
  caution: "bg-caution-soft text-caution",
  danger: "bg-danger-soft text-danger",
};

export type Tone = keyof typeof TONES;

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-block whitespace-nowrap rounded-full px-2 py-0.5 align-middle font-medium font-sans text-xs tracking-normal",
        TONES[tone],
      )}
    >
      {children}
    </span>
  );
}

/** Goes beside anything that shows simulated answers. */
export function SimulatedBadge(): ReactNode {
  return <Badge tone="caution">Simulated</Badge>;
}
