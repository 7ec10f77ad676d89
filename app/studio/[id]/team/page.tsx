"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useTRPC } from "@/app/ui/api";
import { Button } from "@/app/ui/button";
import { Dialog, DialogActions } from "@/app/ui/dialog";
import { TextField } from "@/app/ui/fields";
import { ErrorNotice } from "@/app/ui/notice";
import { Section } from "@/app/ui/sections";
import { useProject } from "../project";
import { Invitations } from "./invitations";
import { Members } from "./members";

const WORD = "delete";

function Deletion(): ReactNode {
  const { id, kind, title } = useProject();
  const [open, setOpen] = useState(false);
  const [typed, setTyped] = useState("");
  const deletion = useMutation(
    useTRPC().projects.delete.mutationOptions({ onSuccess: () => location.assign("/studio") }),
  );
  const [thing, lost] =
    kind === "study"
      ? ["study", "its versions, its photos, every answer and every analysis. Its survey link stops working"]
      : ["data set", "its rows and every analysis"];
  return (
    <Section title={`Delete this ${thing}`} lead={`This removes it for the whole team, with ${lost}.`}>
      <Button variant="danger" onClick={() => setOpen(true)}>
        Delete {thing}…
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)} title={`Delete “${title}”?`}>
        <p className="mb-4 text-sm leading-relaxed">This cannot be undone. Download what you want to keep first.</p>
        <TextField
          label={`Type “${WORD}” to confirm`}
          autoComplete="off"
          autoCapitalize="none"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <ErrorNotice error={deletion.error} className="mt-4" />
        <DialogActions>
          <Button onClick={() => setOpen(false)}>Cancel</Button>
          <Button
            variant="danger"
            disabled={typed.trim().toLowerCase() !== WORD}
            busy={deletion.isPending || deletion.isSuccess}
            onClick={() => deletion.mutate({ projectId: id })}
          >
            Delete for good
          </Button>
        </DialogActions>
      </Dialog>
    </Section>
  );
}

export default function Team(): ReactNode {
  const owner = useProject().role === "owner";
  return (
    <div className="max-w-3xl">
      <Members />
      {owner && <Invitations />}
      {owner && <Deletion />}
    </div>
  );
}
