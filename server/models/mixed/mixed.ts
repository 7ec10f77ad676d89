import { InputError } from "@/designs/core/input-error";
import type { Progress } from "@/designs/core/progress";
import { counted } from "@/designs/core/wording";
import { type ModelData, regressorNames } from "../data/model-data";
import type { Estimate, FitOptions } from "../fit";
import { packPanel } from "../kernels/panel";
import { estimateAt } from "../logit/logit";
import type { ModelFile } from "../model-file";
import { differentiate, type Maximum, maximise } from "../numerics/newton";
import { scoreProducts } from "../numerics/sandwich";
import { dot, inverseOf, transformed } from "../numerics/symmetric";
import { checkPanel } from "../panel-checks";
import { type Pooled, pooledLogit } from "../pooled";
import type { Population } from "../taste-results";
import { correlationMatrix, type Loading, logSigns, pairsOf, parameterLayout, parameterNames, varying } from "./layout";
import { type MixedEvaluation, type SimulatedLikelihood, withSimulatedLikelihood } from "./likelihood";
import { inSpace, populationOf } from "./population";

/** The analytic Hessian grows with the square of this. */
const MOST_PARAMETERS = 300;
const WARM_UP_DRAWS = 48;
/** Bounds on g' H⁻¹ g: a warm-up stops within about a standard error, and the fit within a hundred-thousandth of one. */
const WARM_UP_TOLERANCE = 2;
const TOLERANCE = 1e-10;
const MOST_STRIDES = 4;
const FEW_DRAWS = 100;

/** For each parameter, a change that moves utilities by about a half, or a log-normal coefficient by about half itself. */
function stridesOf({ tastes, variation }: Pooled, { shapes, unit }: Population, layout: Loading[]): number[] {
  const signs = logSigns(shapes);
  return layout.map(({ regressor: k }) => {
    const rate = unit && k !== unit.regressor ? Math.abs(tastes[unit.regressor]) : 1;
    return signs[k] ? 0.5 : 0.5 / Math.sqrt(variation[k][k]) / rate;
  });
}

/** The plain logit's tastes, each spread by one stride. A log-normal one that has the wrong sign starts small. */
function startingValues(pooled: Pooled, { shapes, unit }: Population, layout: Loading[], strides: number[]): number[] {
  const [signs, random, centres] = [logSigns(shapes), varying(shapes), inSpace(pooled.tastes, unit)];
  return layout.map(({ regressor: k, dimension }, p) => {
    if (dimension !== undefined) return random[dimension] === k ? strides[p] : 0;
    return signs[k] ? Math.log(Math.abs(centres[k]) * (signs[k] * centres[k] > 0 ? 1 : 0.1)) : centres[k];
  });
}

/**
 * Newton's method, first on few draws. Where the surface is not concave the scores' products stand in for the Hessian
 * (Berndt, Hall, Hall and Hausman 1974), which also keeps a spread from being stepped through 0.
 */
function climb(
  likelihood: SimulatedLikelihood,
  pooled: Pooled,
  population: Population,
  layout: Loading[],
  progress?: Progress,
): Maximum<MixedEvaluation> {
  const { draws, shapes } = population;
  const strides = stridesOf(pooled, population, layout);
  const start = startingValues(pooled, population, layout, strides);
  let passes = 0;
  const stageOf = (used: number, from: number[], tolerance: number): Maximum<MixedEvaluation> => {
    let best: { parameters: number[]; exact: MixedEvaluation } | undefined;
    const top = maximise(
      (parameters) => {
        // A nearly flat direction gives a leap into nonsense. Refusing it unseen has the step halved at no cost.
        if (best?.parameters.some((value, p) => Math.abs(parameters[p] - value) > MOST_STRIDES * strides[p]))
          return { ...best.exact, exact: best.exact, value: -Infinity };
        progress?.(passes / (passes + 4), `Simulating ${counted(used, "draw")} for each respondent`);
        passes += used / draws;
        const exact = likelihood.withDerivatives(parameters, used);
        if (!best || exact.value > best.exact.value) best = { parameters, exact };
        const concave = inverseOf(exact.information) !== undefined;
        return { ...exact, exact, information: concave ? exact.information : scoreProducts(exact.scores, from.length) };
      },
      from,
      tolerance,
    );
    return { ...top, at: top.at.exact };
  };
  if (draws < 2 * WARM_UP_DRAWS) return stageOf(draws, start, TOLERANCE);
  const { parameters } = stageOf(WARM_UP_DRAWS, start, WARM_UP_TOLERANCE);
  // Each pattern of signs has its own optimum under finite draws. By convention the fit starts from the positive one.
  const upright = parameters.map((value, p) => {
    const { dimension } = layout[p];
    return dimension !== undefined && parameters[shapes.length + dimension] < 0 ? -value : value;
  });
  return stageOf(draws, upright, TOLERANCE);
}

/** The means, then standard deviations and correlations in place of the Cholesky factor. */
function reported(parameters: number[], { shapes }: Population, layout: Loading[], correlated: boolean): number[] {
  const random = varying(shapes);
  const lower = random.map(() => random.map(() => 0));
  layout.forEach(({ regressor, dimension }, p) => {
    if (dimension !== undefined) lower[random.indexOf(regressor)][dimension] = parameters[p];
  });
  const sds = lower.map((row) => Math.hypot(...row));
  const pairs = correlated ? pairsOf(random.length) : [];
  return [
    ...parameters.slice(0, shapes.length),
    ...sds,
    ...pairs.map(([a, b]) => dot(lower[a], lower[b]) / (sds[a] * sds[b])),
  ];
}

/** Panel mixed logit by maximum simulated likelihood (Revelt and Train 1998; Train and Weeks 2005 for trade-off space). */
export function estimateMixed(data: ModelData, model: ModelFile, { progress, threads }: FitOptions = {}): Estimate {
  const warnings = checkPanel(data, model, 2);
  const pooled = pooledLogit(data);
  const population = populationOf(data, model, pooled.tastes);
  const { shapes, draws } = population;
  const correlated = model.correlated ?? false;
  const layout = parameterLayout(shapes, correlated);
  const limit = Math.min(MOST_PARAMETERS, data.respondents.length - 1);
  if (layout.length > limit) {
    throw new InputError({
      place: data.table.source,
      cause: `this mixed logit has ${counted(layout.length, "parameter")}, and with ${counted(data.respondents.length, "respondent")} can have at most ${limit}.`,
      remedy: `List fewer terms under "random"${correlated ? ', remove "correlated"' : ""}, or use "model: hierarchical-bayes".`,
    });
  }
  const top = withSimulatedLikelihood({ panel: packPanel(data), population, correlated }, threads, (likelihood) =>
    climb(likelihood, pooled, population, layout, progress),
  );
  const names = parameterNames(regressorNames(data), shapes, correlated);
  const estimate = estimateAt(data, names, top, pooled.nullLogLikelihood);

  const report = (parameters: number[]): number[] => reported(parameters, population, layout, correlated);
  const values = report(top.parameters);
  const steps = top.parameters.map((value, p) => 1e-5 * (Math.abs(value) || Math.sqrt(estimate.covariance[p][p])));
  const slopes = differentiate(report, top.parameters, steps);
  const jacobian = values.map((_, k) => slopes.map((row) => row[k]));
  const dimensions = varying(shapes).length;
  if (draws < FEW_DRAWS)
    warnings.push(`With only ${draws} draws the estimates are rough. Use 500 or more for a report.`);
  return {
    ...estimate,
    values,
    covariance: transformed(jacobian, estimate.covariance),
    clusteredCovariance: transformed(jacobian, estimate.clusteredCovariance),
    warnings: [...warnings, ...estimate.warnings],
    population: {
      ...population,
      correlations: correlated ? correlationMatrix(dimensions, values.slice(shapes.length + dimensions)) : undefined,
    },
    individuals: data.respondents.map((respondent, person) => ({
      respondent,
      tastes: [...top.at.conditionalMeans[person]],
    })),
  };
}
