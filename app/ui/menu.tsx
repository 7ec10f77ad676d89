"use client";

import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";

export interface MenuItem {
  label: string;
  hint?: string;
  /** A link, which may be a download, or else `onSelect`. */
  href?: string;
  onSelect?: () => void;
}

/** `trigger` is a `Button` or an `IconButton`. */
export function Menu({ trigger, items }: { trigger: ReactNode; items: MenuItem[] }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Content
        align="end"
        sideOffset={6}
        collisionPadding={12}
        className="z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-48 max-w-80 overflow-y-auto rounded-xl border bg-surface p-1 shadow-lg outline-none"
      >
        {items.map(({ label, hint, href, onSelect }) => {
          const Row = href ? "a" : "div";
          return (
            <DropdownMenu.Item key={label} asChild onSelect={onSelect}>
              <Row
                href={href}
                className="block cursor-pointer rounded-lg px-3 py-2 text-sm outline-none data-highlighted:bg-accent-soft"
              >
                {label}
                {hint && <span className="block text-[0.8125rem] text-muted">{hint}</span>}
              </Row>
            </DropdownMenu.Item>
          );
        })}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
