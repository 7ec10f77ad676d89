import type { ReactNode } from "react";
import { useForm } from "react-hook-form";
import { Button } from "@/app/ui/button";
import { TextField } from "@/app/ui/fields";

interface CountFormProps {
  label: string;
  /** The words on the button. */
  action: string;
  usual: number;
  most: number;
  busy: boolean;
  onCount: (count: number) => void;
  /** Other buttons for the same row. */
  children?: ReactNode;
}

/** Asks how many of something to make. */
export function CountForm({ label, action, usual, most, busy, onCount, children }: CountFormProps): ReactNode {
  const { register, handleSubmit } = useForm({ defaultValues: { count: usual } });
  return (
    <form className="flex flex-wrap items-end gap-2" onSubmit={handleSubmit(({ count }) => onCount(count))}>
      <TextField
        label={label}
        type="number"
        min={1}
        max={most}
        required
        className="w-32"
        {...register("count", { valueAsNumber: true })}
      />
      <Button type="submit" busy={busy}>
        {action}
      </Button>
      {children}
    </form>
  );
}
