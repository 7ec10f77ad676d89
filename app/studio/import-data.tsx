import type { ReactNode } from "react";

export function ImportData(): ReactNode {
  return null;
}
