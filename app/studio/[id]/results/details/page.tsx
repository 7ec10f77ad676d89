"use client";

import type { ReactNode } from "react";
import { ModelPicker } from "../../model-picker";
import { FitView } from "../fit-view";

export default function DetailsPage(): ReactNode {
  return <ModelPicker>{(choice) => <FitView choice={choice} />}</ModelPicker>;
}
