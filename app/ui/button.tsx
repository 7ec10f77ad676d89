import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent not-disabled:hover:bg-accent-strong",
  secondary: "border-edge/60 bg-surface text-ink not-disabled:hover:bg-sunken",
  quiet: "border-transparent text-accent not-disabled:hover:bg-accent-soft",
  danger: "border-danger/60 bg-surface text-danger not-disabled:hover:bg-danger-soft",
};

const SIZES = { small: "min-h-8 px-2.5 text-sm", medium: "min-h-10 px-4 text-sm", large: "min-h-12 px-6 text-base" };

export interface ButtonLook {
  /** At most one `primary` in a view. */
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

/** The classes of a button, for a link that should look like one. */
export function buttonClass({ variant = "secondary", size = "medium" }: ButtonLook = {}): string {
  return clsx(
    "inline-flex items-center justify-center gap-1.5 rounded-lg border py-1 font-medium transition-colors",
    "disabled:opacity-50 [&>svg]:size-4 [&>svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
  );
}

export function Spinner(): ReactNode {
  return (
    <span
      aria-hidden
      className="size-4 shrink-0 animate-spin rounded-full border-2 border-current border-t-transparent"
    />
  );
}

type ButtonProps = ComponentProps<"button"> & ButtonLook & { busy?: boolean };

export function Button({ variant, size, busy, className, children, disabled, ...rest }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={clsx(buttonClass({ variant, size }), className)}
      disabled={disabled || busy}
      {...rest}
    >
      {busy && <Spinner />}
      {children}
    </button>
  );
}

/** A button that shows only an icon; `label` names it for everyone who cannot guess or see it. */
export function IconButton({ label, className, ...rest }: ComponentProps<"button"> & { label: string }): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={clsx(
        "inline-grid size-9 shrink-0 place-items-center rounded-lg text-muted transition-colors",
        "enabled:hover:bg-sunken enabled:hover:text-ink disabled:opacity-35 [&>svg]:size-4",
        className,
      )}
      {...rest}
    />
  );
}
