import type { ReactNode } from "react";

export function NewStudy(): ReactNode {
  return null;
}
