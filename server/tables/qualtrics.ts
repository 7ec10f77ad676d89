import { InputError } from "@/designs/core/input-error";
import { counted, listed } from "@/designs/core/wording";
import { findColumn, placeOfRow, requireColumn, selectCells, selectRows } from "./columns";
import { distinctNames } from "./header";
import { folded, quotedText, writtenNumber } from "./spellings";
import { type Cell, type Column, cellAt, columnOf, type Table } from "./table";

/** F-task-attribute holds an attribute's name, and F-task-profile-attribute its level. R turns the dashes into points. */
const CONJOINT_NAME = /^F[-.](\d+)[-.](\d+)(?:[-.](\d+))?$/i;
const OWN_COLUMN = /^(status|progress|finished|duration.*|location.*|recipient.*|userlanguage|v\d+)$/i;

interface LevelColumn {
  task: number;
  profile: number;
  levels: Column;
  /** Attributes are shuffled for each respondent, so each row names its own. */
  attribute: Column;
}

function levelColumns(table: Table): LevelColumn[] {
  return table.columns.flatMap((levels) => {
    const [, task, profile, position] = CONJOINT_NAME.exec(levels.name) ?? [];
    if (!position) return [];
    const name = `F-${task}-${position}`;
    const attribute =
      findColumn(table, name.replaceAll("-", ".")) ?? requireColumn(table, name, `the attribute in ${levels.name}`);
    return [{ task: Number(task), profile: Number(profile), levels, attribute }];
  });
}

/** 2, "Option 2" and "Candidate B" all choose the second profile. */
function profileChosen(answer: Cell): number {
  if (typeof answer === "number") return answer;
  const [, digits, letter] = /(?:^|\s)(?:(\d+)|([A-Z]))$/i.exec(answer ?? "") ?? [];
  return letter ? letter.toUpperCase().charCodeAt(0) - 64 : Number(digits);
}

/** The export does not say which questions were the tasks, so they are taken only when no other question could be. */
function guessChoiceColumns(table: Table, tasks: number, profiles: number[]): Column[] {
  const candidates = table.columns.filter((column) => {
    if (CONJOINT_NAME.test(column.name) || OWN_COLUMN.test(column.name)) return false;
    const answers = column.kind === "text" ? column.labels : [...new Set(column.values)].filter(Number.isFinite);
    return answers.length > 0 && answers.every((answer) => profiles.includes(profileChosen(answer)));
  });
  if (candidates.length === tasks) return candidates;
  const names = candidates.slice(0, 30).map(({ name }) => name);
  const found = names.length > 0 ? `${listed(names)} could be answers` : "no column looks like an answer";
  throw new InputError({
    place: table.source,
    cause: `this Qualtrics export has ${counted(tasks, "conjoint task")}, but ${found}.`,
    remedy: "Name the column that holds each task's choice, in task order (--choice-columns Q1,Q2,...).",
  });
}

function typed(name: string, cells: Cell[]): Column {
  const numbers = cells.map((cell) => {
    const number = typeof cell === "string" ? writtenNumber(cell) : undefined;
    return number && !number.doubtful ? number.value : cell;
  });
  return columnOf(name, numbers.some((cell) => typeof cell === "string") ? cells : numbers);
}

/** A Qualtrics export with conjoint columns as a long table of choices. Any other table is given back as it is. */
export function longFromQualtrics(table: Table, choiceColumns: string[] | undefined): Table {
  const design = levelColumns(table);
  if (design.length === 0) return table;
  const ascending = (numbers: number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);
  const tasks = ascending(design.map(({ task }) => task));
  const profiles = ascending(design.map(({ profile }) => profile));
  const choices =
    choiceColumns?.map((name) => requireColumn(table, name, "a task's choice")) ??
    guessChoiceColumns(table, tasks.length, profiles);
  if (choices.length !== tasks.length) {
    throw new InputError({
      place: table.source,
      cause: `there are ${counted(tasks.length, "task")}, but ${counted(choices.length, "choice column")}.`,
      remedy: "Name one column for each task, in task order.",
    });
  }

  const shown = tasks.map((task) =>
    profiles.map((profile) => design.filter((each) => each.task === task && each.profile === profile)),
  );
  const status = findColumn(table, "Status");
  const attributes = new Map<string, { name: string; cells: Cell[] }>();
  const rows: { person: number; task: number; alternative: number; chosen: number }[] = [];
  let [previews, unanswered] = [0, 0];
  const addProfile = (person: number, columns: LevelColumn[]): void => {
    for (const { attribute, levels } of columns) {
      const name = String(cellAt(attribute, person) ?? "");
      if (name === "") continue;
      const entry = attributes.get(folded(name)) ?? { name, cells: [] };
      attributes.set(folded(name), entry);
      entry.cells[rows.length] = cellAt(levels, person);
    }
  };
  for (let person = 0; person < table.rowCount; person++) {
    if (status && /^(1|survey preview)$/i.test(String(cellAt(status, person)))) {
      previews++;
      continue;
    }
    for (const [at, task] of tasks.entries()) {
      const answer = cellAt(choices[at], person);
      // Qualtrics can be set to write -99 for a question that was seen and skipped.
      if (answer === null || String(answer) === "-99") {
        unanswered++;
        continue;
      }
      if (!profiles.includes(profileChosen(answer))) {
        throw new InputError({
          place: placeOfRow(table, person),
          cause: `${quotedText(String(answer))} in the column ${quotedText(choices[at].name)} names no profile.`,
          remedy: `Recode the answer as ${listed(profiles.map(String), "or")}.`,
        });
      }
      for (const [position, alternative] of profiles.entries()) {
        if (shown[at][position].length === 0) continue;
        addProfile(person, shown[at][position]);
        rows.push({ person, task, alternative, chosen: Number(profileChosen(answer) === alternative) });
      }
    }
  }

  const people = Int32Array.from(rows, ({ person }) => person);
  const id = findColumn(table, "ResponseId") ?? findColumn(table, "V1");
  const traits = table.columns.filter(
    (each) => each !== id && !choices.includes(each) && !CONJOINT_NAME.test(each.name),
  );
  const long = selectRows({ ...table, columns: traits }, people);
  const role = (name: string, value: (row: (typeof rows)[number]) => number): Column => columnOf(name, rows.map(value));
  const columns = [
    id ? { ...selectCells(id, people), name: "respondent" } : role("respondent", ({ person }) => person + 1),
    ...(["task", "alternative", "chosen"] as const).map((name) => role(name, (row) => row[name])),
    ...[...attributes.values()].map(({ name, cells }) =>
      typed(
        name,
        Array.from(rows, (_, row) => cells[row] ?? null),
      ),
    ),
    ...long.columns,
  ];
  const { names, notes: renamed } = distinctNames(columns.map(({ name }) => name));
  const notes = [...(table.notes ?? []), ...renamed];
  notes.push(`Read the conjoint tasks' choices from ${listed(choices.map(({ name }) => name))}, in that order.`);
  if (previews > 0) notes.push(`Left out ${counted(previews, "survey preview")}.`);
  if (unanswered > 0) notes.push(`Left out ${counted(unanswered, "unanswered task")}.`);
  return { ...long, columns: columns.map((column, at) => ({ ...column, name: names[at] })), notes };
}
