"use client";

import type { ReactNode } from "react";
import { Button } from "./ui/button";
import { PlainPage } from "./ui/plain-page";

export default function Failure(): ReactNode {
  return (
    <PlainPage title="This page could not be shown">
      <p className="mb-6 text-muted">What was saved is safe. Reload the page to go on.</p>
      <Button variant="primary" onClick={() => location.reload()}>
        Reload
      </Button>
    </PlainPage>
  );
}
