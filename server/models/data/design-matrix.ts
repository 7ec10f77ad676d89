import { numbersOf } from "@/server/tables/columns";
import type { Column } from "@/server/tables/table";
import { positionOf } from "./categories";
import { type Encoding, OUTSIDE, type Sample, type Variable } from "./model-data";
import { levelCodes } from "./variables";

/** What a factor for `level` is worth on a row that shows `shown`. Effects coding counts the reference as -1. */
export function factorValue({ reference, coding }: Variable, level: string | undefined, shown: string): number {
  if (shown === level) return 1;
  return coding === "effects" && shown === reference ? -1 : 0;
}

/** The regressors, row after row. `columns` are the variables' values; a blank does not apply, and counts as 0. */
export function designMatrix(sample: Sample, { variables, regressors }: Encoding, columns: Column[]): Float64Array {
  const { rows, alternative } = sample;
  const width = regressors.length;
  const x = new Float64Array(rows.length * width);
  const readings = variables.map((variable, position) =>
    variable.levels ? levelCodes(sample, variable, columns[position]) : numbersOf(sample.table, columns[position]),
  );
  const product = new Float64Array(rows.length);
  regressors.forEach(({ factors, alternatives }, k) => {
    const applies = Uint8Array.from(sample.alternatives, (name) => Number(positionOf(alternatives ?? [], name) >= 0));
    for (let at = 0; at < rows.length; at++)
      product[at] = rows[at] === OUTSIDE || (alternatives && !applies[alternative[at]]) ? 0 : 1;
    for (const { variable, level } of factors) {
      const reading = readings[variable];
      if (reading instanceof Float64Array) multiplyByNumber(product, rows, reading);
      else {
        const shown = variables[variable].levels ?? [];
        const worth = [0, ...shown.map((each) => factorValue(variables[variable], level, each))];
        for (let at = 0; at < rows.length; at++) if (product[at] !== 0) product[at] *= worth[reading[rows[at]] + 1];
      }
    }
    for (let at = 0; at < rows.length; at++) x[at * width + k] = product[at];
  });
  return x;
}

function multiplyByNumber(product: Float64Array, rows: Int32Array, values: Float64Array): void {
  for (let at = 0; at < rows.length; at++) if (product[at] !== 0) product[at] *= values[rows[at]] || 0;
}
