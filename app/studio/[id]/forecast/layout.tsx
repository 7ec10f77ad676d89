import type { ReactNode } from "react";
import { TabParts } from "../tab-parts";

const PARTS = {
  "": "Scenarios",
  routes: "Route scores",
  calibration: "Calibration",
  weights: "Weights",
  expansion: "Survey expansion",
};

export default function ForecastLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <TabParts tab="forecast" parts={PARTS}>
      {children}
    </TabParts>
  );
}
