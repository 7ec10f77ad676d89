import type { Labels } from "@/server/analysis/labels";
import type { Summary } from "@/server/analysis/summary";
import type { ModelData } from "@/server/models/data/model-data";
import { findColumn } from "@/server/tables/columns";
import type { Table } from "@/server/tables/table";
import type { Checks } from "./check-tables";

/** All that any export of one fit is made from. */
export interface Report {
  title: string;
  summary: Summary;
  /** As it was given, and as the model read it. */
  table: Table;
  data: ModelData;
  labels: Labels;
  checks?: Checks;
  /** Who was left out or weighted before the model saw the data, in words. */
  sampleNote?: string;
}

/** Exported answers say so in a column, which lets every report made from them say so too. */
export function isSimulated({ data }: Pick<Report, "data">): boolean {
  const column = findColumn(data.table, "simulated");
  return column?.kind === "number" && column.values.includes(1);
}
