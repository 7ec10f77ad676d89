"use client";

import type { ReactNode } from "react";
import { Explore } from "./explore";
import { FitPicker } from "./fit-picker";

export default function SegmentsPage(): ReactNode {
  return <FitPicker view={Explore} />;
}
