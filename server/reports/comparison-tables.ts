import { InputError } from "@/designs/core/input-error";
import { type ChiSquareTest, fitStatistics, likelihoodRatioTest, parameterCount } from "@/server/analysis/comparison";
import { type Labels, unitLabel, wordingOf } from "@/server/analysis/labels";
import { tradeoffsOf } from "@/server/analysis/summary";
import type { Fit } from "@/server/models/fit";
import { column, type ReportTable, reportTable } from "./report-table";

export interface NamedFit {
  name: string;
  fit: Fit;
}

export interface Comparison {
  tables: ReportTable[];
  /** Why some pairs have no test. */
  remarks: string[];
}

function fitTable(models: NamedFit[]): ReportTable {
  const rows = models.map(({ name, fit }) => ({ ...fit, ...fitStatistics(fit), name }));
  return reportTable({ title: "Fit", note: "These compare only models of the same answers." }, rows, [
    column("Model", "text", (row) => row.name),
    column("Observations", 0, (row) => row.observations),
    column("Parameters", 0, (row) => row.parameters),
    column("Log-likelihood", 3, (row) => row.logLikelihood),
    column(
      "Adjusted index",
      4,
      (row) => row.adjustedRhoSquared,
      "The likelihood ratio index, less a penalty for each parameter. Higher is better.",
    ),
    column(
      "Adjusted R²",
      4,
      (row) => row.adjustedRSquared,
      "The share of variance explained, less a penalty for each term.",
    ),
    column("AIC", 1, (row) => row.aic, "Akaike's criterion: misfit plus 2 for each parameter. Lower is better."),
    column("BIC", 1, (row) => row.bic, "The Bayesian criterion, which punishes parameters harder. Lower is better."),
  ]);
}

/** Whether the larger fit plainly has all that the smaller has. A pair can be nested without this, as a slope is in dummies. */
function contains(large: Fit, small: Fit): boolean {
  const meanings = ({ encoding: { regressors, variables }, specification }: Fit): string[] =>
    regressors.map(({ name, factors }) =>
      JSON.stringify([name, factors.map(({ variable }) => variables[variable]), specification.alternatives]),
    );
  const present = new Set(meanings(large));
  const sameForm = ({ model, specification: { nests, random, classes } }: Fit): string =>
    JSON.stringify([model, nests, random, classes]);
  const extended = sameForm(small) === sameForm(large) || (small.model === "logit" && large.model === "nested");
  return extended && meanings(small).every((meaning) => present.has(meaning));
}

function testTable(models: NamedFit[], remarks: string[]): ReportTable {
  const bySize = models.toSorted((a, b) => parameterCount(a.fit) - parameterCount(b.fit));
  const rows: (ChiSquareTest & { small: NamedFit; large: NamedFit })[] = [];
  for (const [at, small] of bySize.entries()) {
    for (const large of bySize.slice(at + 1)) {
      try {
        rows.push({ small, large, ...likelihoodRatioTest(small.fit, large.fit) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const [{ cause, remedy }] = error.faults;
        remarks.push(`No test of ${small.name} against ${large.name}: ${cause} ${remedy}`);
      }
    }
  }
  const onEdge = rows.some(({ large }) => ["mixed", "latent-class", "threshold"].includes(large.fit.model));
  const note = `A small p favours the larger model. The test holds only if the smaller is a special case of it, and takes a person's answers as independent.${
    onEdge ? " For a spread, a class or a tolerance it is only a rough guide; prefer BIC." : ""
  }`;
  return reportTable({ title: "Likelihood ratio tests", note }, rows, [
    column("Smaller model", "text", ({ small }) => small.name),
    column("Larger model", "text", ({ large }) => large.name),
    column("Special case", "text", ({ small, large }) => (contains(large.fit, small.fit) ? "Yes" : "For you to judge")),
    column("χ²", 2, (row) => row.statistic, "Twice the gain in log-likelihood."),
    column("Degrees of freedom", 0, (row) => row.degreesOfFreedom),
    column("p", "p", (row) => row.p, "The chance of so large a gain if the smaller model were true."),
  ]);
}

/** A row for each name, and for each model its value and error. */
function sideBySide(
  heading: Pick<ReportTable, "title" | "note">,
  models: NamedFit[],
  labels: Labels,
  figuresOf: (fit: Fit) => { name: string; value: number; error: number }[],
): ReportTable {
  const figures = models.map(({ fit }) => figuresOf(fit));
  // Keyed by wording, since the same level against another reference is another quantity.
  const rows = new Map<
    string,
    { group: string; label: string; found: Map<number, (typeof figures)[number][number]> }
  >();
  for (const [at, { fit }] of models.entries()) {
    for (const figure of figures[at]) {
      const wording = wordingOf(fit.encoding, labels, figure.name);
      const key = JSON.stringify([wording.group, figure.name]);
      const row = rows.get(key) ?? { ...wording, found: new Map() };
      rows.set(key, row);
      row.found.set(at, figure);
    }
  }
  return reportTable(
    heading,
    [...rows.values()],
    [
      column("Term", "text", ({ label }) => label),
      ...models.flatMap(({ name }, at) => [
        column(name, "figure", ({ found }: { found: Map<number, { value: number }> }) => found.get(at)?.value),
        column("Error", "figure", ({ found }: { found: Map<number, { error: number }> }) => found.get(at)?.error),
      ]),
    ],
    ({ group }) => group,
  );
}

export function compareFits(models: NamedFit[], labels: Labels): Comparison {
  const remarks: string[] = [];
  const note = "Errors are clustered by respondent.";
  const units = new Set(models.flatMap(({ fit }) => fit.specification.tradeoffs?.in ?? []));
  const tradeoffs = [...units].map((unit) =>
    sideBySide({ title: `Trade-offs, in ${unitLabel(labels, unit)}`, note }, models, labels, (fit) =>
      fit.specification.tradeoffs?.in === unit ? tradeoffsOf(fit).map((each) => ({ ...each, error: each.se })) : [],
    ),
  );
  const coefficients = sideBySide({ title: "Coefficients", note }, models, labels, (fit) =>
    fit.coefficients.map(({ name, estimate, clusteredSe }) => ({ name, value: estimate, error: clusteredSe })),
  );
  const tables = [fitTable(models), testTable(models, remarks), ...tradeoffs, coefficients];
  return { tables: tables.filter(({ rows }) => rows.length > 0), remarks };
}
