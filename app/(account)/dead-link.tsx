import Link from "next/link";
import type { ReactNode } from "react";
import { PlainPage } from "@/app/ui/plain-page";

export function DeadLink({ children }: { children: ReactNode }): ReactNode {
  return (
    <PlainPage title="This link does not work">
      <p className="text-muted leading-relaxed">
        {children} If you have an account,{" "}
        <Link href="/studio" prefetch={false} className="link">
          go to the studio
        </Link>
        .
      </p>
    </PlainPage>
  );
}
