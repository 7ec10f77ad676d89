// Labelled controls. Each passes its other props on, so `{...register("name")}` works as it does on a bare input.
import clsx from "clsx";
import { type ComponentProps, type ReactNode, useId } from "react";

/** 16 pixels on a phone, because iOS zooms in on anything smaller. */
export const CONTROL =
  "min-h-10 w-full min-w-0 rounded-lg border border-edge bg-surface px-3 py-1.5 text-base placeholder:text-muted/80 disabled:border-line disabled:bg-sunken aria-invalid:border-danger sm:text-sm";

export interface Labelling {
  label: ReactNode;
  /** Keeps the label for screen readers only, as in a row under column headings. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string;
  /** For the whole field, such as its width. */
  className?: string;
}

interface Wiring {
  id: string;
  "aria-invalid": true | undefined;
  "aria-describedby": string | undefined;
}

function useWiring({ hint, error }: Pick<Labelling, "hint" | "error">): [Wiring, ReactNode] {
  const id = useId();
  const noteId = hint || error ? `${id}-note` : undefined;
  const note = noteId && (
    <p id={noteId} className={clsx("mt-1 text-[0.8125rem] leading-snug", error ? "text-danger" : "text-muted")}>
      {error ?? hint}
    </p>
  );
  return [{ id, "aria-invalid": error ? true : undefined, "aria-describedby": noteId }, note];
}

/** A label, a hint and an error around any control. */
export function Field(props: Labelling & { children: (wiring: Wiring) => ReactNode }): ReactNode {
  const [wiring, note] = useWiring(props);
  return (
    <div className={clsx("relative min-w-0", props.className)}>
      <label htmlFor={wiring.id} className={props.hideLabel ? "sr-only" : "mb-1 block font-medium text-sm"}>
        {props.label}
      </label>
      {props.children(wiring)}
      {note}
    </div>
  );
}

function split<Props extends Labelling>(props: Props): [Labelling, Omit<Props, keyof Labelling>] {
  const { label, hideLabel, hint, error, className, ...rest } = props;
  return [{ label, hideLabel, hint, error, className }, rest];
}

export function TextField(props: Labelling & ComponentProps<"input">): ReactNode {
  const [labelling, rest] = split(props);
  return <Field {...labelling}>{(wiring) => <input className={CONTROL} {...wiring} {...rest} />}</Field>;
}

export function TextArea(props: Labelling & ComponentProps<"textarea">): ReactNode {
  const [labelling, rest] = split(props);
  const look = clsx(CONTROL, "field-sizing-content block max-h-96 min-h-16 py-2");
  return <Field {...labelling}>{(wiring) => <textarea rows={3} className={look} {...wiring} {...rest} />}</Field>;
}

/** Its children are `<option>` elements. */
export function SelectField(props: Labelling & ComponentProps<"select">): ReactNode {
  const [labelling, rest] = split(props);
  return (
    <Field {...labelling}>
      {(wiring) => <select className={clsx(CONTROL, "chevron truncate pr-7 pl-2.5")} {...wiring} {...rest} />}
    </Field>
  );
}

/** A checkbox, or with `type="radio"` a radio button. */
export function Checkbox(props: Labelling & ComponentProps<"input">): ReactNode {
  const [labelling, rest] = split(props);
  const [wiring, note] = useWiring(labelling);
  return (
    <div className={clsx("relative flex gap-2.5 py-1", labelling.className)}>
      <input type="checkbox" className="mt-px size-[1.125rem] shrink-0" {...wiring} {...rest} />
      <div className="min-w-0">
        <label htmlFor={wiring.id} className={labelling.hideLabel ? "sr-only" : "block text-sm"}>
          {labelling.label}
        </label>
        {note}
      </div>
    </div>
  );
}

export function FieldGroup(props: {
  legend: ReactNode;
  hint?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium text-sm">{props.legend}</legend>
      {props.hint && <p className="mb-2 text-[0.8125rem] text-muted">{props.hint}</p>}
      <div className={props.className}>{props.children}</div>
    </fieldset>
  );
}
