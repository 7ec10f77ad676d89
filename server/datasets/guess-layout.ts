import { listed } from "@/designs/core/wording";
import type { ColumnSummary } from "@/server/tables/column-summary";
import { findColumn } from "@/server/tables/columns";
import { nameInExpression } from "@/server/tables/expression-syntax";
import { truthOf } from "@/server/tables/spellings";
import { cellAt, type Table } from "@/server/tables/table";
import { AVAILABLE, answerNaming, type Families, findFamilies } from "./column-families";
import type { Layout, LayoutGuess } from "./layout";

/** What other programs call each role, likeliest first, without case or punctuation. */
const NAMES = {
  respondent:
    "respondent respondentid respid resp responseid sysrespnum personid person individual participant subject panelid id pid userid",
  task: "task taskid obsid observation obs chid choiceid choicesituation choiceset situation set scenario qid question profile card",
  alternative: "alternative alt altid option concept mode",
  chosen: "chosen choice selected choose picked response answer y",
  rank: "rank ranking",
  rating: "rating score",
  percent: "percent percentage share",
  available: "available avail availability av",
  weight: "weight weights wt",
  holdout: "holdout",
};
const RANK_NAME = /rank|^ch[._]|pref|^(best|worst|first|second|third)/i;
const ANSWER_ATTRIBUTE = /^(chosen|rating|percent)$/;
const MAYBE_SCORES =
  'No column is named like an answer. If each column holds the scores of one profile, add the table of profiles under "How the file is read".';

type Role = keyof typeof NAMES;
type Roles = NonNullable<Layout["columns"]>;

function named(columns: ColumnSummary[], role: Role): ColumnSummary[] {
  const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");
  return NAMES[role].split(" ").flatMap((wanted) => columns.filter(({ name }) => bare(name) === wanted));
}

function isYesOrNo({ levels }: ColumnSummary): boolean {
  return levels?.every((level) => level === "0" || level === "1" || truthOf(level) !== undefined) ?? false;
}

/** Whether a column ever changes from one row to the next while all of the others stay the same. */
function variesWithin(table: Table, name: string, others: (string | null | undefined)[]): boolean {
  const [column, ...keys] = [name, ...others].flatMap((each) => (each && findColumn(table, each)) || []);
  for (let row = 1; row < table.rowCount && keys.length > 0; row++) {
    const same = keys.every((key) => cellAt(key, row) === cellAt(key, row - 1));
    if (same && cellAt(column, row) !== cellAt(column, row - 1)) return true;
  }
  return false;
}

/** The alternatives of a model file, leaving out the columns in `except`. */
function describedAlternatives(families: Families, codes: string[], except: string[] = []): Record<string, string>[] {
  return [...families.values()].map((family, position) => {
    const attributes = [...family].filter(([, column]) => !except.includes(column));
    const settings = attributes.map(([attribute, column]) => [
      AVAILABLE.test(attribute) ? "available" : attribute.toLowerCase(),
      nameInExpression(column),
    ]);
    return { ...Object.fromEntries(settings), code: codes[position] };
  });
}

function wideLayout(names: string[], settings: Record<string, string>[], columns: Roles): Layout {
  const alternatives = Object.fromEntries(settings.map(({ code, ...rest }, at) => [names[at], { code, ...rest }]));
  return { model: settings.some((each) => "rating" in each) ? "ols" : "logit", columns, alternatives };
}

function guessWideChoices(families: Families, roles: Roles, choice: ColumnSummary | undefined): LayoutGuess {
  const names = [...families.keys()];
  const answers = choice?.levels ?? [];
  const matched = names.map((name) => answerNaming(name, answers));
  const byName = matched.filter(Boolean).length > 1;
  const codes = names.map((name, at) => {
    if (byName) return matched[at] ?? name;
    return answers.length === names.length ? answers[at] : String(at + 1);
  });
  const pairs = names.map((name, at) => `${codes[at]} for ${name}`);
  return {
    layout: wideLayout(names, describedAlternatives(families, codes), { ...roles, choice: choice?.name }),
    doubts:
      choice && !byName
        ? [`The codes in ${choice.name} are a guess from the order of the columns: ${listed(pairs)}.`]
        : [],
  };
}

function guessWideRankings(families: Families, roles: Roles, ranks: ColumnSummary[]): LayoutGuess {
  const columns = ranks.map(({ name }) => name);
  const highest = Math.max(ranks.length, ...ranks.map(({ range }) => range?.[1] ?? 0));
  const described: Families =
    families.size >= highest ? families : new Map(Array.from({ length: highest }, (_, at) => [`${at + 1}`, new Map()]));
  const names = [...described.keys()];
  const codes = names.map((name, at) => /\d+$/.exec(name)?.[0] ?? String(at + 1));
  const settings = describedAlternatives(described, codes, columns);
  const withRanks = [...described.values()].map((family, at) => {
    const own = columns.find((column) => [...family.values()].includes(column)) ?? columns[at];
    return own ? { ...settings[at], rank: nameInExpression(own) } : settings[at];
  });
  return {
    layout: wideLayout(names, settings, roles),
    doubts: [],
    rankings: {
      columns,
      rankOfEach: wideLayout(names, withRanks, roles),
      alternativeAtEach: wideLayout(names, settings, { ...roles, ranked: columns }),
    },
  };
}

function guessLong(table: Table, columns: ColumnSummary[], roles: Roles): LayoutGuess {
  const [chosen] = named(columns, "chosen").toSorted((a, b) => Number(isYesOrNo(b)) - Number(isYesOrNo(a)));
  const answers = (["chosen", "rank", "rating", "percent"] as const).flatMap((role) => {
    const column = role === "chosen" ? chosen : named(columns, role)[0];
    return column ? [{ role: role === "chosen" && !isYesOrNo(column) ? "choice" : role, name: column.name }] : [];
  });
  const [answer, ...others] = answers;
  return {
    layout: {
      model: answer?.role === "rating" ? "ols" : "logit",
      columns: {
        ...roles,
        task: named(columns, "task")[0]?.name,
        alternative: named(columns, "alternative")[0]?.name,
        available: named(columns, "available").find(isYesOrNo)?.name ?? (findColumn(table, "available") && null),
        ...(answer && { [answer.role]: answer.name }),
      },
    },
    doubts: others.map(({ name }) => `The answer is taken to be in ${answer.name}, though it could be in ${name}.`),
  };
}

/** Guesses the layout and the role of each column, from their names and values. */
export function guessLayout(table: Table, columns: ColumnSummary[]): LayoutGuess {
  const respondent = named(columns, "respondent")[0]?.name;
  const task = named(columns, "task")[0]?.name;
  // A weight that changes within a task is an attribute, such as that of a suitcase.
  const weight = named(columns, "weight").find(({ name }) => !variesWithin(table, name, [respondent, task]));
  const roles: Roles = { respondent, weight: weight?.name ?? (findColumn(table, "weight") && null) };

  const choice = named(columns, "chosen").find(({ levels }) => levels);
  const names = columns.map(({ name }) => name);
  const families = findFamilies(names, choice?.levels ?? []);
  const alternative = named(columns, "alternative")[0];
  const hasAnswer = choice || (["rank", "rating", "percent"] as const).some((role) => named(columns, role)[0]);
  if (hasAnswer && (alternative || !choice || (isYesOrNo(choice) && task))) return guessLong(table, columns, roles);

  const ranks = columns.filter(
    ({ name, levels }) => RANK_NAME.test(name) && levels?.every((level) => /^(-1|[1-9]\d?)$/.test(level)),
  );
  if (!choice && ranks.length > 1) return guessWideRankings(families, roles, ranks);
  const answered = [...families.values()].some((family) =>
    [...family.keys()].some((each) => ANSWER_ATTRIBUTE.test(each)),
  );
  const wide = families.size > 1 && (choice || answered || !alternative);
  const guess = wide ? guessWideChoices(families, roles, choice) : guessLong(table, columns, roles);
  const scores = !hasAnswer && !answered && [...families.values()].every(({ size }) => size === 1);
  return scores ? { ...guess, doubts: [...guess.doubts, MAYBE_SCORES] } : guess;
}
