import type { ReactNode } from "react";
import { Wordmark } from "./wordmark";

/** A narrow page with one purpose, such as signing in. */
export function PlainPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto w-full max-w-md px-5 pt-[12vh] pb-16">
      <Wordmark />
      <h1 className="mt-10 mb-4 text-3xl">{title}</h1>
      {children}
    </main>
  );
}
