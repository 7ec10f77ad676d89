import type { ReactNode } from "react";
import { ApiProvider } from "@/app/ui/api";

export default function AccountLayout({ children }: { children: ReactNode }): ReactNode {
  return <ApiProvider>{children}</ApiProvider>;
}
