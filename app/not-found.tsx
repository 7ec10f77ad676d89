import type { ReactNode } from "react";
import { PlainPage } from "./ui/plain-page";

export default function NotFound(): ReactNode {
  return (
    <PlainPage title="There is no page here">
      <p className="text-muted">Check the address. If someone sent you this link, ask them for it again.</p>
    </PlainPage>
  );
}
