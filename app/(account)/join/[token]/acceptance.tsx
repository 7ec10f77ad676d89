"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useTRPC, useTRPCClient } from "@/app/ui/api";
import { Button } from "@/app/ui/button";
import { ErrorNotice } from "@/app/ui/notice";
import { Segmented } from "@/app/ui/segmented";
import { Loaded } from "@/app/ui/states";
import { NewAccountForm, SignInForm } from "../../forms";

const WAYS = [
  { value: "new", label: "I am new here" },
  { value: "known", label: "I have an account" },
] as const;

const enter = (projectId: string): void => location.assign(`/studio/${projectId}`);

export function Acceptance({ token }: { token: string }): ReactNode {
  const trpc = useTRPC();
  const { teams } = useTRPCClient();
  const me = useQuery(trpc.accounts.me.queryOptions());
  const accept = useMutation(trpc.teams.accept.mutationOptions({ onSuccess: enter }));
  const signOut = useMutation(trpc.accounts.signOut.mutationOptions({ onSuccess: () => me.refetch() }));
  const [way, setWay] = useState<"new" | "known">("new");
  return (
    <Loaded query={me}>
      {(account) =>
        account ? (
          <div className="flex flex-col gap-3">
            <ErrorNotice error={accept.error ?? signOut.error} />
            <Button
              variant="primary"
              size="large"
              busy={accept.isPending || accept.isSuccess}
              onClick={() => accept.mutate({ token })}
            >
              Join as {account.name}
            </Button>
            <Button variant="quiet" onClick={() => signOut.mutate()}>
              Use another account
            </Button>
          </div>
        ) : (
          <div className="space-y-5">
            <Segmented label="Your account" value={way} options={WAYS} onChange={setWay} />
            {way === "new" ? (
              <NewAccountForm create={(details) => teams.register.mutate({ token, ...details }).then(enter)} />
            ) : (
              <SignInForm label="Sign in and join" onSignedIn={() => accept.mutateAsync({ token })} />
            )}
          </div>
        )
      }
    </Loaded>
  );
}
