import { InputError } from "@/designs/core/input-error";
import { utf8Of } from "./decode";
import { longFromQualtrics } from "./qualtrics";
import { readCsv } from "./read-csv";
import { MOST_MEGABYTES, type ReadOptions } from "./read-options";
import { longFromScores } from "./score-matrix";
import type { Table } from "./table";

/** Files that people bring and that we do not read, by their first bytes. */
const OTHER_FORMATS = [
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password"],
  ["\x1f\x8b", "a compressed file, such as .gz or R's .rds"],
  ["$FL2", "an SPSS file"],
  ["<stata_dta>", "a Stata file"],
  ["PAR1", "a Parquet file"],
  ["%PDF", "a PDF document"],
];

function refuseFormat(source: string, what: string): never {
  throw new InputError({ place: source, cause: `this is ${what}.`, remedy: "Save or export the data as CSV or xlsx." });
}

/**
 * A CSV, TSV or xlsx file as typed columns. A Qualtrics conjoint export, and a matrix of scores whose `profiles` are
 * given, come back as long tables. What was left out or assumed is in the table's `notes`.
 */
export async function readTable(
  content: Uint8Array,
  source: string,
  options: ReadOptions & { profiles?: Table } = {},
): Promise<Table> {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (bytes.length > MOST_MEGABYTES * 2 ** 20) {
    throw new InputError({
      place: source,
      cause: `the file is larger than the limit of ${MOST_MEGABYTES} MB.`,
      remedy: "Remove the columns or rows that the model does not need.",
    });
  }
  const opening = bytes.toString("latin1", 0, 16);
  for (const [mark, what] of OTHER_FORMATS) if (opening.startsWith(mark)) refuseFormat(source, what);

  let { profiles } = options;
  let table: Table;
  if (opening.startsWith("PK\x03\x04")) {
    const workbook = new (await import("./read-workbook")).Workbook(bytes, source);
    table = workbook.table(options);
    if (options.profileSheet) profiles = workbook.table({ sheet: options.profileSheet, decimal: options.decimal });
  } else {
    const { text, notes } = await utf8Of(bytes, source, options.encoding);
    if (text.subarray(0, 1000).filter((byte) => byte < 9).length > 2)
      refuseFormat(source, "not a text file or a workbook");
    if (/^\s*(<[!?a-z]|\[\s*\{|\{\s*")/i.test(text.toString("utf8", 0, 100)))
      refuseFormat(source, "a web page, XML or JSON, and not a table");
    table = readCsv(text, source, options);
    table.notes?.unshift(...notes);
  }
  return profiles ? longFromScores(table, profiles) : longFromQualtrics(table, options.choiceColumns);
}
