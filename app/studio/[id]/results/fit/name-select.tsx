import type { ReactNode } from "react";
import { SelectField } from "@/app/ui/fields";

interface NameSelectProps {
  label: string;
  names: string[];
  value: string;
  wording: (name: string) => string;
  onChange: (name: string) => void;
}

/** Picks a term, level or trait by its name, and shows it by its label. */
export function NameSelect({ label, names, value, wording, onChange }: NameSelectProps): ReactNode {
  return (
    <SelectField
      label={label}
      className="min-w-36 max-w-sm flex-1"
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {names.map((name) => (
        <option key={name} value={name}>
          {wording(name)}
        </option>
      ))}
    </SelectField>
  );
}
