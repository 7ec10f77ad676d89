"use client";

import type { ReactNode } from "react";
import { Button } from "@/app/ui/button";
import { Empty } from "@/app/ui/states";

/** A fault in one tab leaves the others within reach. */
export default function TabFailure(): ReactNode {
  return (
    <Empty
      title="This tab could not be shown"
      action={
        <Button variant="primary" onClick={() => location.reload()}>
          Reload
        </Button>
      }
    >
      What was saved is safe. Reload the page, or open another tab.
    </Empty>
  );
}
