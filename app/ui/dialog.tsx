"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { IconButton } from "./button";

interface DialogProps {
  open: boolean;
  onClose: () => void;
  title: ReactNode;
  closeLabel?: string;
  wide?: boolean;
  children: ReactNode;
}

/** The browser's own modal dialog, which traps and restores focus and closes on Escape. Light enough for the survey. */
export function Dialog({ open, onClose, title, closeLabel = "Close", wide, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    if (open) dialog.current?.showModal();
    else dialog.current?.close();
  }, [open]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      closedby="any"
      // React passes a nested dialog's closing up to the one around it.
      onClose={(event) => event.target === dialog.current && onClose()}
      className={clsx(
        "m-auto w-[calc(100%-1.5rem)] whitespace-normal rounded-2xl border bg-surface p-5 text-left font-normal text-ink shadow-2xl backdrop:bg-black/50 sm:p-6",
        wide ? "max-w-3xl" : "max-w-lg",
      )}
    >
      {open && (
        <>
          <div className="mb-3 flex items-start justify-between gap-4">
            <h2 id={titleId} className="min-w-0 text-[1.375rem] leading-tight">
              {title}
            </h2>
            <IconButton label={closeLabel} onClick={onClose} className="-m-1.5">
              <X aria-hidden />
            </IconButton>
          </div>
          {children}
        </>
      )}
    </dialog>
  );
}

/** The row of buttons that ends a dialog, the main one last. */
export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-6 flex flex-wrap justify-end gap-2">{children}</div>;
}
