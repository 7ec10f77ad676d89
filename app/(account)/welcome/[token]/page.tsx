import Link from "next/link";
import type { ReactNode } from "react";
import { PlainPage } from "@/app/ui/plain-page";
import { api } from "@/server/api/in-process";
import { FirstAccount } from "./first-account";

export const metadata = { title: "Welcome" };

export default async function Welcome({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const token = (await params).token.slice(0, 200);
  if (await api().accounts.opensFirst({ token })) {
    return (
      <PlainPage title="Create the first account">
        <p className="mb-6 text-muted leading-relaxed">This link works once. After that, people join by invitation.</p>
        <FirstAccount token={token} />
      </PlainPage>
    );
  }
  return (
    <PlainPage title="This link does not work">
      <p className="text-muted leading-relaxed">
        It has been used, or was not copied in full. If you have an account,{" "}
        <Link href="/sign-in" className="link">
          sign in
        </Link>
        .
      </p>
    </PlainPage>
  );
}
