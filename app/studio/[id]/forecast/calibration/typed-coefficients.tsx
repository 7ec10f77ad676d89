import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/ui/button";
import { FieldGroup, TextField } from "@/app/ui/fields";
import { RemoveButton } from "../../model-form/inputs";
import { FigureField } from "../parts";

export interface TypedRow {
  key: number;
  name: string;
  estimate?: number;
  se?: number;
}

export function TypedCoefficients({
  rows,
  onChange,
}: {
  rows: TypedRow[];
  onChange: (rows: TypedRow[]) => void;
}): ReactNode {
  return (
    <FieldGroup
      legend="Coefficients"
      hint="Name each after its column in the observed data: time for a number, surface=rough for a level, income:air for one alternative, constant:air for a constant. Errors are optional."
      className="max-w-xl space-y-2"
    >
      {rows.map((row, at) => {
        const set = (change: Partial<TypedRow>): void => onChange(rows.with(at, { ...row, ...change }));
        return (
          <div
            key={row.key}
            className="grid grid-cols-[minmax(0,1.6fr)_minmax(0,1.1fr)_minmax(0,1fr)_auto] items-start gap-1.5"
          >
            <TextField
              label={`Name of coefficient ${at + 1}`}
              hideLabel
              placeholder="Name"
              autoCapitalize="off"
              spellCheck={false}
              maxLength={500}
              value={row.name}
              onChange={({ target }) => set({ name: target.value })}
            />
            <FigureField
              label={`Estimate of coefficient ${at + 1}`}
              hideLabel
              placeholder="Estimate"
              value={row.estimate}
              onChange={(estimate) => set({ estimate })}
            />
            <FigureField
              label={`Error of coefficient ${at + 1}`}
              hideLabel
              placeholder="Error"
              min={0}
              value={row.se}
              onChange={(se) => set({ se })}
            />
            <RemoveButton what={`coefficient ${at + 1}`} onClick={() => onChange(rows.toSpliced(at, 1))} />
          </div>
        );
      })}
      <Button size="small" onClick={() => onChange([...rows, { key: (rows.at(-1)?.key ?? 0) + 1, name: "" }])}>
        <Plus aria-hidden /> Add a coefficient
      </Button>
    </FieldGroup>
  );
}
