"use client";

import type { ReactNode } from "react";
import { FitPicker } from "../fit-picker";
import { IndividualTastes } from "./individual-tastes";

export default function TastesPage(): ReactNode {
  return <FitPicker view={IndividualTastes} />;
}
