"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button, type ButtonLook } from "./button";
import { Dialog, DialogActions } from "./dialog";
import { ErrorNotice } from "./notice";

interface ConfirmButtonProps extends ButtonLook {
  /** The words on the button, and on the one that confirms. */
  label: string;
  question: string;
  onConfirm: () => Promise<unknown>;
  /** What will happen. */
  children: ReactNode;
}

/** For what cannot be undone. */
export function ConfirmButton({ label, question, onConfirm, children, ...look }: ConfirmButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const action = useMutation({ mutationFn: () => onConfirm(), onSuccess: () => setOpen(false) });
  return (
    <>
      <Button variant="danger" size="small" {...look} onClick={() => setOpen(true)}>
        {label}
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)} title={question}>
        <div className="text-sm leading-relaxed">{children}</div>
        <ErrorNotice error={action.error} className="mt-4" />
        <DialogActions>
          <Button onClick={() => setOpen(false)}>Cancel</Button>
          <Button variant="danger" busy={action.isPending} onClick={() => action.mutate()}>
            {label}
          </Button>
        </DialogActions>
      </Dialog>
    </>
  );
}
