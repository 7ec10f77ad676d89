import type { ReactNode } from "react";
import { TabParts } from "../tab-parts";

const PARTS = { "": "Find segments", tastes: "Individual tastes", saved: "Saved" };

export default function SegmentsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <TabParts tab="segments" parts={PARTS}>
      <div className="max-w-5xl">{children}</div>
    </TabParts>
  );
}
