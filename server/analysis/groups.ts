import { InputError } from "@/designs/core/input-error";
import { categoriesOf } from "@/server/models/data/categories";
import type { Sample } from "@/server/models/data/model-data";
import { requireColumn } from "@/server/tables/columns";
import type { Column } from "@/server/tables/table";

/** People sorted by a trait. Someone whose trait is blank is in group -1. */
export interface Groups {
  names: string[];
  groupOf: Int32Array;
}

/** More different values than this, and a number is split at its median. */
export const MOST_GROUPS = 8;

/** Each person's code in a column, or undefined when the column changes within somebody's rows. */
function codesByPerson(
  { rows, personStart, taskStart, respondents }: Sample,
  codes: Int32Array,
): Int32Array | undefined {
  const own = new Int32Array(respondents.length).fill(-2);
  for (let person = 0; person < own.length; person++) {
    for (let at = taskStart[personStart[person]]; at < taskStart[personStart[person + 1]]; at++) {
      if (rows[at] < 0) continue;
      if (own[person] !== -2 && own[person] !== codes[rows[at]]) return undefined;
      own[person] = codes[rows[at]];
    }
  }
  return own;
}

function groupsIn(sample: Sample, column: Column): Groups | undefined {
  const { labels, codes } = categoriesOf(column);
  const own = codesByPerson(sample, codes);
  if (!own) return undefined;
  const known = own.filter((code) => code >= 0).sort();
  const present = [...new Set(known)];
  if (present.length < 2) return undefined;
  if (present.length <= MOST_GROUPS)
    return { names: present.map((code) => labels[code]), groupOf: own.map((code) => present.indexOf(code)) };
  if (column.kind === "text") return undefined;
  const cut = Math.min(known[(known.length - 1) >> 1], present[present.length - 2]);
  return {
    names: [`up to ${labels[cut]}`, `over ${labels[cut]}`],
    groupOf: own.map((code) => (code < 0 ? -1 : Number(code > cut))),
  };
}

/** The columns that sort people into groups. An identifier is no trait. */
export function traitColumns(sample: Sample): string[] {
  const identifies = (column: Column): boolean =>
    sample.respondents.every((respondent, person) => {
      const start = sample.taskStart[sample.personStart[person]];
      const row = sample.rows[start] < 0 ? sample.rows[start + 1] : sample.rows[start];
      return column.kind === "number" && String(column.values[row]) === respondent;
    });
  return sample.table.columns
    .filter((column) => !identifies(column) && groupsIn(sample, column))
    .map(({ name }) => name);
}

export function groupsBy(sample: Sample, name: string): Groups {
  const groups = groupsIn(sample, requireColumn(sample.table, name, "the groups"));
  if (groups) return groups;
  throw new InputError({
    place: sample.table.source,
    cause: `the column "${name}" does not sort people into 2 to ${MOST_GROUPS} groups.`,
    remedy: "Use a trait that differs between people and is the same on all of one person's rows.",
  });
}
