import { questionsOf } from "@/designs/study/parts";
import type { Study } from "@/designs/study/schema";
import type { Question } from "@/designs/study/sections";
import { type Cell, cellAt, type Table } from "@/server/tables/table";

/** The answers of everyone, or of one arm. */
export interface Tally {
  answers: number;
  /** For each option, the share of those who answered. */
  shares: number[];
  mean?: number;
  median?: number;
}

export interface QuestionSummary {
  id: string;
  kind: Question["kind"];
  label: string;
  options: string[];
  /** Everyone first, then each arm. */
  tallies: Tally[];
  /** The latest free-text answers. */
  texts: string[];
  importanceOf?: string;
}

const MOST_TEXTS = 100;

/** Each option's label, and the ways in which a table of respondents may write it. */
function optionsOf(study: Study, question: Question): { label: string; codes: string[] }[] {
  if (question.kind === "scale") return question.labels.map((label, at) => ({ label, codes: [String(at + 1)] }));
  if ("options" in question) return question.options.map(({ id, label }) => ({ label, codes: [id] }));
  const levels = question.kind === "level" ? study.attributes.find(({ id }) => id === question.attribute)?.levels : [];
  return (levels ?? []).map(({ id, label, value }) => ({ label, codes: [id, String(value)] }));
}

function tallyOf(cells: Cell[], options: { codes: string[] }[], numeric: boolean): Tally {
  const given = cells.filter((cell) => cell !== null);
  const picks = given.map((cell) => String(cell).split(";"));
  const shares = options.map(
    ({ codes }) => picks.filter((own) => own.some((code) => codes.includes(code))).length / (given.length || 1),
  );
  if (!numeric || given.length === 0) return { answers: given.length, shares };
  const sorted = Float64Array.from(given, Number).sort();
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { answers: given.length, shares, mean: sorted.reduce((sum, value) => sum + value, 0) / sorted.length, median };
}

/** Unweighted summaries of a study's other questions, from a table with a row a respondent. */
export function summariseQuestions(study: Study, respondents: Table): QuestionSummary[] {
  const cellsOf = (name: string): Cell[] => {
    const column = respondents.columns.find((each) => each.name === name);
    return column ? Array.from({ length: respondents.rowCount }, (_, row) => cellAt(column, row)) : [];
  };
  const arms = cellsOf("arm");
  return questionsOf(study).map((question) => {
    const { id, kind, label } = question;
    const [cells, options] = [cellsOf(id), optionsOf(study, question)];
    const samples = [cells, ...study.arms.map((arm) => cells.filter((_, row) => arms[row] === arm.id))];
    return {
      id,
      kind,
      label,
      options: options.map((option) => option.label),
      tallies: samples.map((sample) => tallyOf(sample, options, kind === "number" || kind === "scale")),
      texts:
        kind === "text"
          ? cells
              .filter((cell) => cell !== null)
              .slice(-MOST_TEXTS)
              .reverse()
              .map(String)
          : [],
      importanceOf: question.kind === "scale" ? question.importanceOf : undefined,
    };
  });
}
