// The parts of an xlsx workbook (ECMA-376) that hold values. A sheet goes straight to CSV, a row at a time:
// read-excel-file builds every cell first, and overflows the stack on a sheet of 200 MB.
import { posix } from "node:path";
import { Parser } from "htmlparser2";
import { writtenNumber } from "./spellings";

const CHUNK_BYTES = 2 ** 20;
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];
/** The built-in number formats that show a date. */
const DATE_FORMATS = ["14", "15", "16", "17", "22"];

type Attributes = Record<string, string>;

/** `csv` is comma-separated text, with the rows in their places. */
export interface Sheet {
  name: string;
  csv: Buffer;
  cells: number;
}

/** A few long texts, used in many cells, can make a small workbook hold more than the limit. */
export class SheetTooLarge extends Error {}

interface Reader {
  open?: (tag: string, attributes: Attributes) => void;
  /** `text` is what the element's values and text runs held, without any guide to pronunciation. */
  close?: (tag: string, text: string) => void;
}

function readXml(bytes: Uint8Array | undefined, { open, close }: Reader): void {
  let [text, current, phonetic, ending] = ["", "", false, false];
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        current = local(tag);
        if (current === "c" || current === "si") text = "";
        if (current === "rPh") phonetic = true;
        open?.(current, attributes);
      },
      ontext(piece) {
        if (current === "v" || (current === "t" && !phonetic)) text += piece;
      },
      onclosetag(tag) {
        if (ending) throw new Error("The XML is cut short.");
        if (local(tag) === "rPh") phonetic = false;
        current = "";
        close?.(local(tag), text);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for (let at = 0; bytes && at < bytes.length; at += CHUNK_BYTES)
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
  ending = true;
  parser.end();
}

function elements(bytes: Uint8Array | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  readXml(bytes, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
  return found;
}

function quoted(text: string): string {
  const unescaped = text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return `"${unescaped.replaceAll('"', '""')}"`;
}

/** For each cell style, whether it shows a date. */
function dateStyles(styles: Uint8Array | undefined): boolean[] {
  const showsDate = ({ formatCode = "" }: Attributes): boolean =>
    /[dy]/i.test(formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\.|standard/gi, ""));
  const formats = [
    ...DATE_FORMATS,
    ...elements(styles, "numFmt")
      .filter(showsDate)
      .map(({ numFmtId }) => numFmtId),
  ];
  const dates: boolean[] = [];
  let ofCells = false;
  readXml(styles, {
    open(tag, { numFmtId }) {
      if (tag === "cellXfs" || tag === "cellStyleXfs") ofCells = tag === "cellXfs";
      if (tag === "xf" && ofCells) dates.push(formats.includes(numFmtId));
    },
  });
  return dates;
}

/** "C7" is column 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

function sheetCsv(
  sheet: Uint8Array,
  cellText: (cell: Attributes, text: string) => string,
  mostBytes: number,
): Omit<Sheet, "name"> {
  const chunks: Buffer[] = [];
  let [pending, size, row, rowsWritten, column, columnsWritten] = ["", 0, 0, 1, 0, 0];
  let cell: Attributes = {};
  let [cells, width] = [0, 0];
  readXml(sheet, {
    open(tag, attributes) {
      if (tag === "row") [row, column] = [Number(attributes.r ?? row + 1), -1];
      if (tag === "c") [cell, column] = [attributes, attributes.r ? columnOf(attributes.r) : column + 1];
    },
    close(tag, text) {
      if (tag !== "c" || text === "") return;
      if (row > rowsWritten) {
        // A workbook leaves out a row's last cells when they are empty, which is nothing to remark on.
        pending += ",".repeat(width - columnsWritten);
        columnsWritten = 0;
      }
      if (!(row >= rowsWritten && row <= MOST_ROWS && column >= columnsWritten && column < MOST_COLUMNS))
        throw new Error("A cell is out of place.");
      pending += "\n".repeat(row - rowsWritten) + ",".repeat(column - columnsWritten) + cellText(cell, text);
      rowsWritten = row;
      columnsWritten = column;
      width = Math.max(width, column);
      cells++;
      if (pending.length < CHUNK_BYTES) return;
      size += pending.length;
      if (size > mostBytes) throw new SheetTooLarge();
      chunks.push(Buffer.from(pending));
      pending = "";
    },
  });
  return { csv: Buffer.concat([...chunks, Buffer.from(pending + ",".repeat(width - columnsWritten))]), cells };
}

/** Each sheet that holds anything. */
export function sheetsOf(parts: Map<string, Uint8Array>, book: string, mostBytes: number): Sheet[] {
  const folder = posix.dirname(book);
  const links = elements(parts.get(posix.join(folder, "_rels", `${posix.basename(book)}.rels`)), "Relationship");
  const linked = (matches: (link: Attributes) => boolean): Uint8Array | undefined =>
    parts.get(posix.resolve("/", folder, links.find(matches)?.Target ?? "").slice(1));

  const texts: string[] = [];
  readXml(
    linked(({ Type }) => Type.endsWith("/sharedStrings")),
    { close: (tag, text) => tag === "si" && texts.push(quoted(text)) },
  );
  const dates = dateStyles(linked(({ Type }) => Type.endsWith("/styles")));
  const from1904 = elements(parts.get(book), "workbookPr").some(
    ({ date1904 }) => date1904 === "1" || date1904 === "true",
  );
  const dayZero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);

  const cellText = ({ t: type = "n", s: style }: Attributes, text: string): string => {
    if (type === "s") return texts[Number(text)] ?? "#REF!";
    if (type === "b") return text === "1" ? "true" : "false";
    const value = type === "n" ? Number(text) : Number.NaN;
    if (Number.isNaN(value)) return quoted(text);
    if (dates[Number(style)]) return new Date(dayZero + Math.round(value * 86_400) * 1000).toJSON() ?? "invalid date";
    // A fourth decimal keeps 1.234 from ever being taken for a thousand.
    const written = String(value);
    return written.at(-4) === "." && writtenNumber(written)?.doubtful ? `${written}0` : written;
  };
  let room = mostBytes;
  return elements(parts.get(book), "sheet").flatMap((sheet) => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(":id"))?.[1];
    const { csv, cells } = sheetCsv(linked(({ Id }) => Id === id) ?? new Uint8Array(), cellText, room);
    room -= csv.length;
    return cells > 0 ? [{ name: sheet.name ?? "", csv, cells }] : [];
  });
}
