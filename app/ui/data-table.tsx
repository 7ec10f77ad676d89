import clsx from "clsx";
import type { ReactNode } from "react";

export interface TableColumn<Row> {
  head: ReactNode;
  cell: (row: Row, position: number) => ReactNode;
  /** Figures, aligned to the right and never wrapped. Format them with `designs/core/figures`. */
  numeric?: boolean;
}

/** Lets something wide scroll sideways on a phone, by keyboard too, without the page doing so. */
export function Scrollable({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for controls, and a landmark for each table is noise
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can only scroll what it can focus
    <div role="group" aria-label={label} tabIndex={0} className="relative max-w-full overflow-x-auto">
      {children}
    </div>
  );
}

interface DataTableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  /** The first column heads its row. */
  columns: TableColumn<Row>[];
  rows: readonly Row[];
  rowKey?: (row: Row) => string | number;
  /** A heading under which neighbouring rows are gathered, such as their attribute. */
  groupOf?: (row: Row) => string;
}

/** A table too wide for a phone would otherwise squeeze its labels to a word a line. */
function rowHead(content: ReactNode): ReactNode {
  return typeof content === "string" && content.length > 12 ? <div className="min-w-28">{content}</div> : content;
}

/** A table ruled as in a statistical publication. */
export function DataTable<Row>({ caption, columns, rows, rowKey, groupOf }: DataTableProps<Row>): ReactNode {
  const keyed = columns.map((column, key) => ({ ...column, key }));
  const look = (column: TableColumn<Row>): string =>
    clsx("px-3 py-2 first:pl-0 last:pr-0", column.numeric ? "text-right" : "text-left");
  const body = rows.flatMap((row, position) => {
    const key = rowKey?.(row) ?? position;
    const group = groupOf?.(row);
    const opens = group !== undefined && (position === 0 || groupOf?.(rows[position - 1]) !== group);
    return [
      opens && (
        <tr key={`group ${key}`} className="border-b">
          <th colSpan={columns.length} scope="colgroup" className="pt-4 pb-1 text-left font-semibold">
            {group}
          </th>
        </tr>
      ),
      <tr key={key} className="border-b">
        {keyed.map((column) =>
          column.key === 0 ? (
            <th key={column.key} scope="row" className={clsx(look(column), "font-normal")}>
              {rowHead(column.cell(row, position))}
            </th>
          ) : (
            <td key={column.key} className={clsx(look(column), column.numeric ? "whitespace-nowrap" : "normal-nums")}>
              {column.cell(row, position)}
            </td>
          ),
        )}
      </tr>,
    ];
  });
  return (
    <Scrollable label={caption}>
      <table className="w-full border-collapse text-sm">
        <caption className="sr-only">{caption}</caption>
        <thead>
          <tr className="border-ink/70 border-b">
            {keyed.map((column) => (
              <th key={column.key} scope="col" className={clsx(look(column), "align-bottom font-medium text-muted")}>
                {column.head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{body}</tbody>
      </table>
    </Scrollable>
  );
}
