"use client";

import type { ReactNode } from "react";
import { useTRPCClient } from "@/app/ui/api";
import { NewAccountForm } from "../../forms";

export function FirstAccount({ token }: { token: string }): ReactNode {
  const { createFirst } = useTRPCClient().accounts;
  return (
    <NewAccountForm
      create={(account) => createFirst.mutate({ token, ...account }).then(() => location.assign("/studio"))}
    />
  );
}
