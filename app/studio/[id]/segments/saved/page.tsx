"use client";

import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useTRPC, useTRPCClient } from "@/app/ui/api";
import { ConfirmButton } from "@/app/ui/confirm-button";
import { ErrorNotice } from "@/app/ui/notice";
import { Empty, Loaded } from "@/app/ui/states";
import { useProject } from "../../project";
import { NameSelect } from "../../results/fit/name-select";
import { SegmentationView } from "../segmentation-view";

function One({ id }: { id: string }): ReactNode {
  const { id: projectId, canEdit } = useProject();
  const [trpc, client, queries] = [useTRPC(), useTRPCClient(), useQueryClient()];
  const query = useQuery(trpc.segments.get.queryOptions({ projectId, id }));
  const rename = useMutation(trpc.segments.rename.mutationOptions({ onSuccess: () => query.refetch() }));
  async function remove(): Promise<void> {
    await client.segments.delete.mutate({ projectId, id });
    await queries.invalidateQueries(trpc.segments.list.pathFilter());
  }
  return (
    <Loaded query={query}>
      {(shown) => (
        <>
          <ErrorNotice error={rename.error} className="mb-6" />
          <SegmentationView
            shown={shown}
            onRename={canEdit ? (names) => rename.mutate({ projectId, id, names }) : undefined}
            actions={
              canEdit && (
                <ConfirmButton label="Delete" question="Delete this segmentation?" onConfirm={remove}>
                  The answers stay as they are.
                </ConfirmButton>
              )
            }
          />
        </>
      )}
    </Loaded>
  );
}

export default function SavedPage(): ReactNode {
  const [picked, setPicked] = useState(useSearchParams().get("open"));
  const list = useQuery(useTRPC().segments.list.queryOptions({ projectId: useProject().id }));
  return (
    <Loaded query={list}>
      {(all) => {
        const open = all.find(({ id }) => id === picked) ?? all[0];
        if (!open)
          return (
            <Empty title="No segments saved yet">
              Save a segmentation to keep it as it is, and to forecast by segment.
            </Empty>
          );
        return (
          <div className="space-y-8">
            <NameSelect
              label="Segmentation"
              names={all.map(({ id }) => id)}
              value={open.id}
              wording={(id) => all.find((each) => each.id === id)?.name ?? ""}
              onChange={setPicked}
            />
            <One key={open.id} id={open.id} />
          </div>
        );
      }}
    </Loaded>
  );
}
