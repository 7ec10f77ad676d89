"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/app/ui/button";
import { Dialog, DialogActions } from "@/app/ui/dialog";
import { TextField } from "@/app/ui/fields";
import { ErrorNotice } from "@/app/ui/notice";

interface RenameDialogProps {
  title: string;
  name: string;
  rename: (name: string) => Promise<unknown>;
  onClose: () => void;
}

/** Open for as long as it is rendered. */
export function RenameDialog({ title, name, rename, onClose }: RenameDialogProps): ReactNode {
  const renaming = useMutation({ mutationFn: (to: string) => rename(to), onSuccess: onClose });
  return (
    <Dialog open onClose={onClose} title={title}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          renaming.mutate(String(new FormData(event.currentTarget).get("name")));
        }}
      >
        <TextField label="Name" name="name" required maxLength={200} defaultValue={name} />
        <ErrorNotice error={renaming.error} className="mt-3" />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={renaming.isPending}>
            Rename
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
