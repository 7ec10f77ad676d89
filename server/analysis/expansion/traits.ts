import { type Categories, categoriesOf } from "@/server/models/data/categories";
import type { Column, Table } from "@/server/tables/table";

/** More groups than this are too small to weight or to forecast for. */
const MOST_GROUPS = 30;
/** A numeric trait with more values than this is cut into bands. */
const MOST_VALUES = 10;

/** A column that has one value for each person. */
export interface Trait {
  name: string;
  /** For a numeric trait with many values: cuts at its thirds. */
  cuts?: number[];
}

function thirds(values: Float64Array): number[] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const cuts = [1, 2].map((third) => sorted[Math.floor((third * sorted.length) / 3)]).filter((cut) => cut > sorted[0]);
  return cuts.length > 0 ? [...new Set(cuts)] : [sorted.find((value) => value > sorted[0]) ?? sorted[0]];
}

/** The columns that tell people apart but never vary within one. `firstRows` gives each row its person's first, or -1. */
export function traitsOf(table: Table, firstRows: Int32Array, except: (string | undefined)[]): Trait[] {
  return table.columns.flatMap((column) => {
    const cells = column.kind === "number" ? column.values : column.codes;
    if (except.includes(column.name)) return [];
    if (firstRows.some((first, row) => first >= 0 && !Object.is(cells[first], cells[row]))) return [];
    const own = Float64Array.from(cells).filter(
      (cell, row) => firstRows[row] === row && (column.kind === "number" || cell >= 0),
    );
    const distinct = new Set(own.filter((cell) => !Number.isNaN(cell))).size;
    if (distinct < 2 || (column.kind === "text" && distinct > MOST_GROUPS)) return [];
    return [
      column.kind === "number" && distinct > MOST_VALUES
        ? { name: column.name, cuts: thirds(own) }
        : { name: column.name },
    ];
  });
}

/** A trait's values as groups, or with cuts as bands: "under 35", "35 to under 50", "50 or more". */
export function groupsOf(column: Column, cuts: number[] = []): Categories {
  if (column.kind === "text" || cuts.length === 0) return categoriesOf(column);
  const edges = [...new Set(cuts)].sort((a, b) => a - b);
  const above = edges.map((edge, at) =>
    at + 1 < edges.length ? `${edge} to under ${edges[at + 1]}` : `${edge} or more`,
  );
  return {
    labels: [`under ${edges[0]}`, ...above],
    codes: Int32Array.from(column.values, (value) =>
      Number.isNaN(value) ? -1 : edges.findLastIndex((edge) => value >= edge) + 1,
    ),
  };
}
