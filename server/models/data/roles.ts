import { InputError } from "@/designs/core/input-error";
import { listed } from "@/designs/core/wording";
import { findColumn, requireColumn } from "@/server/tables/columns";
import type { Column, Table } from "@/server/tables/table";
import { isRegression, type ModelFile } from "../model-file";
import { OUTCOMES, type Outcome } from "./model-data";

export type Role = Exclude<keyof NonNullable<ModelFile["columns"]>, "ranked">;

/** The column that plays a role: the one that the model file names, or else the one named after the role. */
export function roleColumn(table: Table, model: ModelFile, role: Role): Column | undefined {
  const named = model.columns?.[role];
  if (named === null) return undefined;
  return named === undefined ? findColumn(table, role) : requireColumn(table, named, `columns.${role}`);
}

function usableOutcomes({ model }: ModelFile): Outcome[] {
  if (isRegression(model)) return ["rating", "percent"];
  return model === "logit" ? ["chosen", "rank", "percent"] : ["chosen", "rank"];
}

/** Which answer the model explains. A column that the model file names goes before one found by its own name. */
export function findOutcome(table: Table, model: ModelFile): { outcome: Outcome; column: Column } {
  const usable = usableOutcomes(model);
  const named = usable.filter((role) => model.columns?.[role]);
  const found = (named.length > 0 ? named : usable).flatMap((outcome) => {
    const column = roleColumn(table, model, outcome);
    return column ? [{ outcome, column }] : [];
  });
  if (found.length === 1) return found[0];
  const quoted = (names: string[]): string[] => names.map((name) => `"${name}"`);
  const place = table.source;
  if (found.length > 1) {
    const cause = `the answer could be in ${listed(quoted(found.map(({ column }) => column.name)), "or")}.`;
    const remedy = `Name one in the model file, as in columns: { ${found[0].outcome}: ${found[0].column.name} }.`;
    throw new InputError({ place, cause, remedy });
  }
  const other = OUTCOMES.find((role) => !usable.includes(role) && roleColumn(table, model, role));
  throw new InputError({
    place,
    cause: `there is no column ${listed(quoted(usable), "or")} with the answers that a ${model.model} model explains.`,
    remedy: other
      ? `For the column "${other}", set "model: ${other === "rating" ? "ols" : "logit"}" in the model file.`
      : `Name it in the model file, as in columns: { ${usable[0]}: answer }.`,
  });
}
