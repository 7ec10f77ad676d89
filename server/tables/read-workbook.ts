import { unzipSync } from "fflate";
import { InputError } from "@/designs/core/input-error";
import { listed } from "@/designs/core/wording";
import { suggestNames } from "./columns";
import { readCsv } from "./read-csv";
import { MOST_MEGABYTES, type ReadOptions } from "./read-options";
import { folded, quotedText } from "./spellings";
import type { Table } from "./table";
import { type Sheet, SheetTooLarge, sheetsOf } from "./xlsx";

const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;

function tooLarge(source: string, size: string): InputError {
  return new InputError({
    place: source,
    cause: `the workbook unpacks to ${size}, and the limit is ${MOST_MEGABYTES} MB.`,
    remedy: "Save the sheet with the data as CSV, which is several times smaller.",
  });
}

/** The size is checked before anything is unpacked. No part can outgrow the size that it declares. */
function unpack(bytes: Buffer, source: string): Sheet[] {
  let size = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      size += originalSize;
      return false;
    },
  });
  if (size > MOST_BYTES) throw tooLarge(source, `${Math.round(size / 2 ** 20)} MB`);
  const parts = new Map(Object.entries(unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/i.test(name) })));
  const book = [...parts.keys()].find((name) => /(^|\/)workbook\d*\.xml$/i.test(name));
  if (book) return sheetsOf(parts, book, MOST_BYTES);
  throw new InputError({
    place: source,
    cause: "this is a zip archive, but not an xlsx workbook.",
    remedy: "Unpack it, or save the data as CSV or xlsx.",
  });
}

export class Workbook {
  private readonly sheets: Sheet[];

  constructor(
    bytes: Buffer,
    private readonly source: string,
  ) {
    try {
      this.sheets = unpack(bytes, source);
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (error instanceof SheetTooLarge) throw tooLarge(source, "too much text");
      throw new InputError({
        place: source,
        cause: "the workbook is damaged, or was not saved in full.",
        remedy: "Open it in a spreadsheet program, and save it again as xlsx or CSV.",
      });
    }
  }

  /** The sheet named, or else the largest that is not the sheet of profiles. Its text is read as a CSV file's would be. */
  table(options: ReadOptions): Table {
    const others = this.sheets.filter(({ name }) => folded(name) !== folded(options.profileSheet ?? ""));
    const chosen = options.sheet ? this.named(options.sheet) : others.toSorted((a, b) => b.cells - a.cells)[0];
    if (!chosen)
      throw new InputError({ place: this.source, cause: "the workbook has no data.", remedy: "Check the file." });

    const source = this.sheets.length > 1 ? `${this.source}, sheet ${quotedText(chosen.name)}` : this.source;
    const table = readCsv(chosen.csv, source, { ...options, separator: "comma" });
    const unread = others.filter((each) => each !== chosen).map(({ name }) => quotedText(name));
    if (!options.sheet && unread.length > 0)
      table.notes?.push(`Read the largest sheet, ${quotedText(chosen.name)}, and not ${listed(unread, "or")}.`);
    return table;
  }

  private named(wanted: string): Sheet {
    const found = this.sheets.find(({ name }) => folded(name) === folded(wanted));
    if (found) return found;
    const names = this.sheets.map(({ name }) => name);
    throw new InputError({
      place: this.source,
      cause: `there is no sheet ${quotedText(wanted)} with data.`,
      remedy: suggestNames(wanted, names, "sheets"),
    });
  }
}
