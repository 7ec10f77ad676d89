import type { ReactNode } from "react";

export function Wordmark(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 font-semibold font-serif text-xl tracking-tight">
      <img src="/icon.svg" alt="" width={26} height={26} />
      Worthwhile
    </span>
  );
}
