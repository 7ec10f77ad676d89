"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "./button";
import { CONTROL, Field, type Labelling } from "./fields";

/** A link or code to pass on. */
export function CopyField({ value, ...labelling }: Labelling & { value: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  async function copy(inputId: string): Promise<void> {
    (document.getElementById(inputId) as HTMLInputElement).select();
    // Over plain HTTP there is no clipboard API, only the older command.
    if (navigator.clipboard) await navigator.clipboard.writeText(value);
    else document.execCommand("copy");
    setCopied(value);
  }
  return (
    <Field {...labelling}>
      {(wiring) => (
        <div className="flex gap-2">
          <input {...wiring} readOnly value={value} className={CONTROL} onFocus={(event) => event.target.select()} />
          <Button className="shrink-0" onClick={() => copy(wiring.id)}>
            {copied === value ? <Check aria-hidden /> : <Copy aria-hidden />}
            <span aria-live="polite">{copied === value ? "Copied" : "Copy"}</span>
          </Button>
        </div>
      )}
    </Field>
  );
}
