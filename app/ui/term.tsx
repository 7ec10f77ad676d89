"use client";

import { Popover } from "radix-ui";
import type { ReactNode } from "react";

/** A term of art, with its one-line explanation a tap away. */
export function Term({ means, children }: { means: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger className="cursor-help underline decoration-edge decoration-dotted underline-offset-4 [text-align:inherit]">
        {children}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="Explanation"
          sideOffset={6}
          collisionPadding={12}
          className="z-50 max-w-72 rounded-lg bg-ink px-3 py-2 text-paper text-sm leading-snug shadow-lg outline-none"
        >
          {means}
          <Popover.Arrow className="fill-ink" />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
