"use client";

import type { ReactNode } from "react";
import { SignInForm } from "../forms";

/** Only ever a page of the studio, whatever the link says. */
function goOn(): void {
  const next = new URLSearchParams(location.search).get("next");
  location.assign(next?.startsWith("/studio/") ? next : "/studio");
}

export function SignIn(): ReactNode {
  return (
    <>
      <SignInForm label="Sign in" onSignedIn={goOn} />
      <p className="mt-6 text-muted text-sm leading-relaxed">
        No account? Ask a colleague to invite you to a study. Forgotten your password? Whoever runs this server can
        reset it.
      </p>
    </>
  );
}
