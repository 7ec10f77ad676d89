// Tests of how a logit or regression is specified, after McFadden, Talvitie and associates (1977).
import { InputError } from "@/designs/core/input-error";
import { offeredAlternatives, requireAlternative } from "@/server/models/data/encoding";
import { identifiedRegressors } from "@/server/models/data/identification";
import type { ModelData } from "@/server/models/data/model-data";
import { regressorValues, selectOptions, selectPeople, withRegressors } from "@/server/models/data/select";
import { estimatesOf, type Fit } from "@/server/models/fit";
import { fitData } from "@/server/models/fit-model";
import { isRegression, type ModelFile } from "@/server/models/model-file";
import { type ChiSquareTest, likelihoodRatioTest, submatrix, waldTest } from "./comparison";
import { effectsOf, numericEffects } from "./contrasts";
import { type Groups, groupsBy, MOST_GROUPS, traitColumns } from "./groups";

export const TEST_KINDS = ["generic", "linearity", "equal-tastes", "independence", "constants", "nests"] as const;

/** `subject` is a term, a trait or an alternative, as the kind needs. */
export interface TestRequest {
  kind: (typeof TEST_KINDS)[number];
  subject?: string;
}

export interface TestResult extends TestRequest {
  /** Takes all answers as independent, and so rejects too readily when people give several. */
  likelihoodRatio?: ChiSquareTest;
  /** Clustered by respondent. */
  wald?: ChiSquareTest;
  hausman?: ChiSquareTest;
}

type Added = [name: string, values: Float64Array][];

/** Tests are run on the plain logit or regression with the model's terms, whose likelihood has a single top. */
export function plainModel({ model, ties, terms }: ModelFile): ModelFile {
  return isRegression(model) ? { model, terms, method: "ml" } : { model: "logit", terms, ties };
}

function untestable(data: ModelData, cause: string): InputError {
  return new InputError({ place: data.table.source, cause, remedy: "Choose another test." });
}

async function testAdded(base: ModelData, model: ModelFile, added: Added): Promise<Omit<TestResult, "kind">> {
  const width = base.encoding.regressors.length;
  const all = withRegressors(base, [...base.encoding.regressors.keys()], added);
  const { kept } = identifiedRegressors(all, model);
  if (kept.length <= width) throw untestable(base, "the data has no variation with which to test this.");
  const [small, large] = [await fitData(base, model), await fitData(withRegressors(all, kept), model)];
  const extra = [...kept.keys()].slice(width);
  const wald = waldTest(
    estimatesOf(large).slice(width),
    submatrix(large.clusteredCovariance, extra),
    large.respondents,
  );
  return { likelihoodRatio: likelihoodRatioTest(small, large), wald };
}

function without(data: ModelData, dropped: number[], added: Added): ModelData {
  return withRegressors(
    data,
    [...data.encoding.regressors.keys()].filter((k) => !dropped.includes(k)),
    added,
  );
}

function testGeneric(data: ModelData, model: ModelFile, term: string): Promise<Omit<TestResult, "kind">> {
  const own = effectsOf(data.encoding).flatMap(({ variable, regressors }) =>
    variable.name === term ? regressors : [],
  );
  const byLevel = new Map<string | undefined, Float64Array>();
  for (const k of own) {
    const { level } = data.encoding.regressors[k].factors[0];
    byLevel.set(
      level,
      regressorValues(data, k).map((value, row) => value + (byLevel.get(level)?.[row] ?? 0)),
    );
  }
  const generic: Added = [...byLevel].map(([level, values]) => [
    level === undefined ? term : `${term}=${level}`,
    values,
  ]);
  const specific: Added = generic.flatMap(([name, values]) =>
    data.alternatives.map((alternative, code): Added[number] => [
      `${name}:${alternative}`,
      values.map((value, row) => (data.alternative[row] === code ? value : 0)),
    ]),
  );
  return testAdded(without(data, own, generic), model, specific);
}

/** Against dummies where the term has few values, and otherwise against a parabola. */
function testLinearity(data: ModelData, model: ModelFile, term: string): Promise<Omit<TestResult, "kind">> {
  const effect = numericEffects(data.encoding).find(({ name }) => name === term);
  if (!effect) throw untestable(data, `the model has no numeric term "${term}".`);
  const { regressors, variable } = effect;
  const columns: Added = regressors.map((k) => [data.encoding.regressors[k].name, regressorValues(data, k)]);
  if (variable.levels) {
    const levels = regressors.map((k) => Number(data.encoding.regressors[k].factors[0].level));
    const mean = variable.levels.reduce((sum, level) => sum + Number(level), 0) / variable.levels.length;
    const origin = variable.coding === "effects" ? mean : Number(variable.reference);
    const line = data.y.map((_, row) =>
      columns.reduce((sum, [, values], at) => sum + values[row] * (levels[at] - origin), 0),
    );
    return testAdded(without(data, regressors, [[term, line]]), model, columns);
  }
  const [[, values]] = columns;
  const distinct = [...new Set(values)];
  const curves: Added =
    distinct.length > MOST_GROUPS
      ? [[`${term} squared`, values.map((value) => value * value)]]
      : distinct.map((each) => [`${term}=${each}`, values.map((value) => Number(value === each))]);
  return testAdded(data, model, curves);
}

/** Whether groups of people share all their coefficients. People in no group are left out. */
export function testEqualTastes(
  all: ModelData,
  model: ModelFile,
  { names, groupOf }: Groups,
): Promise<Omit<TestResult, "kind">> {
  const data = selectPeople(all, (person) => groupOf[person] >= 0);
  const byRow = new Int32Array(data.y.length);
  groupOf
    .filter((group) => group >= 0)
    .forEach((group, person) => {
      byRow.fill(group, data.taskStart[data.personStart[person]], data.taskStart[data.personStart[person + 1]]);
    });
  const added = data.encoding.regressors.flatMap(({ name }, k): Added => {
    const values = regressorValues(data, k);
    return names
      .slice(1)
      .map((group, at) => [`${name} among ${group}`, values.map((value, row) => (byRow[row] === at + 1 ? value : 0))]);
  });
  return testAdded(data, plainModel(model), added);
}

/** Hausman and McFadden (1984): without one alternative, the other coefficients should stay as they are. */
async function testIndependence(data: ModelData, model: ModelFile, name: string): Promise<Omit<TestResult, "kind">> {
  const dropped = requireAlternative(data, data.alternatives, name, "the test");
  const reduced = selectOptions(data, (row) => data.alternative[row] !== dropped);
  const { kept, tangled } = identifiedRegressors(reduced, model);
  const shared = [...kept.keys()].filter((at) => !tangled.has(kept[at]));
  if (shared.length === 0) throw untestable(data, `without "${name}" no coefficient is left to compare.`);
  const [full, part]: Fit[] = [await fitData(data, model), await fitData(withRegressors(reduced, kept), model)];
  const hausman = waldTest(
    shared.map((at) => part.coefficients[at].estimate - full.coefficients[kept[at]].estimate),
    shared.map((i) => shared.map((j) => part.covariance[i][j] - full.covariance[kept[i]][kept[j]])),
  );
  if (hausman) return { hausman };
  throw new InputError({
    place: data.table.source,
    cause: `without "${name}" the covariance does not grow in every direction, so the statistic is undefined, as is common in small samples.`,
    remedy: "Drop another alternative, or compare this model with a nested logit.",
  });
}

export async function runTest(data: ModelData, given: ModelFile, request: TestRequest): Promise<TestResult> {
  const model = plainModel(given);
  const { kind, subject = "" } = request;
  const { regressors } = data.encoding;
  const others = [...regressors.keys()].filter(
    (k) => regressors[k].kind !== "constant" && regressors[k].kind !== "intercept",
  );
  const tests: Record<TestRequest["kind"], () => Promise<Omit<TestResult, "kind">>> = {
    generic: () => testGeneric(data, model, subject),
    linearity: () => testLinearity(data, model, subject),
    "equal-tastes": () => testEqualTastes(data, model, groupsBy(data, subject)),
    independence: () => testIndependence(data, model, subject),
    constants: () =>
      testAdded(
        without(data, others, []),
        model,
        others.map((k) => [regressors[k].name, regressorValues(data, k)]),
      ),
    nests: async () => {
      const nested = await fitData(data, given);
      const lambdas = [...nested.coefficients.keys()].slice(regressors.length);
      const wald = waldTest(
        lambdas.map((k) => nested.coefficients[k].estimate - 1),
        submatrix(nested.clusteredCovariance, lambdas),
        nested.respondents,
      );
      return { likelihoodRatio: likelihoodRatioTest(await fitData(data, model), nested), wald };
    },
  };
  const offered = availableTests(data, given).filter((each) => each.kind === kind);
  if (kind !== "equal-tastes" && !offered.some((each) => (each.subject ?? "") === subject)) {
    const subjects = offered.flatMap((each) => each.subject ?? []);
    throw new InputError({
      place: `the test "${kind}"`,
      cause: subjects.length > 0 ? `it cannot be run on "${subject}".` : "it does not apply to this model as asked.",
      remedy: subjects.length > 0 ? `Run it on one of: ${subjects.join(", ")}.` : "Choose another test.",
    });
  }
  return { ...request, ...(await tests[kind]()) };
}

/** The tests that make sense for this model and data. */
export function availableTests(data: ModelData, model: ModelFile): TestRequest[] {
  const { encoding } = data;
  const alternatives = isRegression(model.model) ? [] : offeredAlternatives(data, model);
  const few = alternatives.length <= MOST_GROUPS;
  const isConstant = encoding.regressors.map(({ kind }) => kind === "constant" || kind === "intercept");
  const curved = numericEffects(encoding).filter(({ variable, regressors }) =>
    variable.levels ? variable.levels.length > 2 : new Set(regressorValues(data, regressors[0])).size > 2,
  );
  const each = (kind: TestRequest["kind"], subjects: string[]): TestRequest[] =>
    [...new Set(subjects)].map((subject) => ({ kind, subject }));
  const effects = effectsOf(encoding);
  const generic = effects.filter(
    ({ name, variable }) => name === variable.name || effects.filter((other) => other.variable === variable).length > 1,
  );
  return [
    ...(model.model === "nested" ? [{ kind: "nests" as const }] : []),
    ...(isConstant.includes(true) && isConstant.includes(false) ? [{ kind: "constants" as const }] : []),
    ...each(
      "linearity",
      curved.map(({ name }) => name),
    ),
    ...each("generic", few && alternatives.length > 1 ? generic.map(({ variable }) => variable.name) : []),
    ...each("independence", few && alternatives.length > 2 && data.outcome !== "percent" ? alternatives : []),
    ...each("equal-tastes", traitColumns(data)),
  ];
}
