import { unzipSync, zipSync } from "fflate";
import readSheets, { type Sheet } from "read-excel-file/node";
import { InputError } from "@/designs/core/input-error";
import { listed } from "@/designs/core/wording";
import { suggestNames } from "./columns";
import { readCsv } from "./read-csv";
import { MOST_MEGABYTES, type ReadOptions } from "./read-options";
import { folded, quotedText, writtenNumber } from "./spellings";
import type { Table } from "./table";

/** The archive's parts, stored unpacked. None can outgrow the size that it declares, so the limit holds. */
function unpacked(bytes: Buffer, source: string): Buffer {
  let size = 0;
  const parts: string[] = [];
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      size += originalSize;
      parts.push(name);
      return false;
    },
  });
  if (size > MOST_MEGABYTES * 2 ** 20) {
    throw new InputError({
      place: source,
      cause: `the workbook unpacks to ${Math.round(size / 2 ** 20)} MB, and the limit is ${MOST_MEGABYTES} MB.`,
      remedy: "Save the sheet with the data as CSV, which is several times smaller.",
    });
  }
  if (!parts.some((name) => /workbook.*\.xml$/i.test(name))) {
    throw new InputError({
      place: source,
      cause: "this is a zip archive, but not an xlsx workbook.",
      remedy: "Unpack it, or save the data as CSV or xlsx.",
    });
  }
  const { buffer } = zipSync(unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/i.test(name) }), { level: 0 });
  return Buffer.from(buffer);
}

function csvCell(cell: unknown): string {
  if (cell === null || cell === undefined) return "";
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "invalid date" : cell.toISOString();
  if (typeof cell !== "number") return `"${String(cell).replaceAll('"', '""')}"`;
  // A fourth decimal keeps 1.234 from ever being taken for a thousand.
  return writtenNumber(String(cell))?.doubtful ? `${cell}0` : String(cell);
}

export class Workbook {
  private constructor(
    private readonly source: string,
    private readonly sheets: Sheet[],
  ) {}

  static async open(bytes: Buffer, source: string): Promise<Workbook> {
    try {
      const sheets = await readSheets(unpacked(bytes, source));
      return new Workbook(
        source,
        sheets.filter(({ data }) => data.length > 0),
      );
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError({
        place: source,
        cause: "the workbook is damaged, or was not saved in full.",
        remedy: "Open it in a spreadsheet program, and save it again as xlsx or CSV.",
      });
    }
  }

  /** The sheet named, or else the largest that is not the sheet of profiles. Its text is read as a CSV file's would be. */
  table(options: ReadOptions): Table {
    const size = ({ data }: Sheet): number => data.length * data[0].length;
    const others = this.sheets.filter(({ sheet }) => folded(sheet) !== folded(options.profileSheet ?? ""));
    const chosen = options.sheet ? this.named(options.sheet) : others.toSorted((a, b) => size(b) - size(a))[0];
    if (!chosen)
      throw new InputError({ place: this.source, cause: "the workbook has no data.", remedy: "Check the file." });

    const text = Buffer.from(chosen.data.map((row) => row.map(csvCell).join(",")).join("\n"));
    const source = this.sheets.length > 1 ? `${this.source}, sheet ${quotedText(chosen.sheet)}` : this.source;
    const table = readCsv(text, source, { ...options, separator: "comma" });
    const unread = others.filter((each) => each !== chosen).map(({ sheet }) => quotedText(sheet));
    if (!options.sheet && unread.length > 0)
      table.notes?.push(`Read the largest sheet, ${quotedText(chosen.sheet)}, and not ${listed(unread, "or")}.`);
    return table;
  }

  private named(name: string): Sheet {
    const found = this.sheets.find(({ sheet }) => folded(sheet) === folded(name));
    if (found) return found;
    const names = this.sheets.map(({ sheet }) => sheet);
    throw new InputError({
      place: this.source,
      cause: `there is no sheet ${quotedText(name)} with data.`,
      remedy: suggestNames(name, names, "sheets"),
    });
  }
}
