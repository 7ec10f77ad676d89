import type { ModelData } from "../data/model-data";
import type { ModelFile } from "../model-file";
import type { Evaluation } from "../numerics/newton";
import { addOuterProduct, symmetricFrom } from "../numerics/symmetric";

export interface LogitEvaluation extends Evaluation {
  /** Each person's part of the gradient, laid end to end. */
  scores: Float64Array;
}

interface LikelihoodOptions {
  ties?: ModelFile["ties"];
  /** Limits the likelihood to the people from the first up to the second. */
  people?: [number, number];
  /** Added to each row's utility, with no coefficient. */
  offsets?: ArrayLike<number>;
}

/**
 * The log-likelihood of choices, exploded rankings (Chapman and Staelin 1982) or shares (Papke and Wooldridge 1996),
 * with its analytic gradient and Hessian. Tied ranks follow Efron (1977) or Breslow (1974).
 */
export function logitLikelihood(
  data: ModelData,
  options: LikelihoodOptions = {},
): (tastes: number[]) => LogitEvaluation {
  const { x, y, personStart, taskStart, picks, weights } = data;
  const { ties, offsets, people: [firstPerson, endPerson] = [0, data.respondents.length] } = options;
  const width = data.encoding.regressors.length;
  const shares = data.outcome === "percent";
  let largest = 0;
  for (let task = personStart[firstPerson]; task < personStart[endPerson]; task++)
    largest = Math.max(largest, taskStart[task + 1] - taskStart[task]);
  // For one task's options: regressors and utility less the first option's, odds, and probability summed over picks.
  const gaps = new Float64Array(largest * width);
  const utility = new Float64Array(largest);
  const odds = new Float64Array(largest);
  const expected = new Float64Array(largest);
  const mean = new Float64Array(width);
  const tastes = new Float64Array(width);
  const information = new Float64Array(width * width);

  function addTask(task: number, scores: Float64Array, scoreAt: number): number {
    const start = taskStart[task];
    const size = taskStart[task + 1] - start;
    const weight = weights[task];
    for (let j = 1; j < size; j++) {
      let sum = offsets ? offsets[start + j] - offsets[start] : 0;
      for (let k = 0; k < width; k++) {
        const gap = x[(start + j) * width + k] - x[start * width + k];
        gaps[j * width + k] = gap;
        sum += gap * tastes[k];
      }
      utility[j] = sum;
      expected[j] = 0;
    }
    let value = 0;
    let tieStart = 0;
    let tieEnd = 0;
    for (let pick = 0; pick < picks[task]; pick++) {
      if (pick === tieEnd) {
        tieStart = tieEnd++;
        while (ties && tieEnd < picks[task] && y[start + tieEnd] === y[start + pick]) tieEnd++;
      }
      const stillThere = ties === "efron" ? 1 - (pick - tieStart) / (tieEnd - tieStart) : 1;
      let best = utility[tieStart];
      for (let j = tieStart + 1; j < size; j++) if (utility[j] > best) best = utility[j];
      let total = 0;
      for (let j = tieStart; j < size; j++) {
        odds[j] = Math.exp(utility[j] - best) * (j < tieEnd ? stillThere : 1);
        total += odds[j];
      }
      value -= best + Math.log(total);
      for (let k = 0; k < width; k++) mean[k] = 0;
      for (let j = Math.max(1, tieStart); j < size; j++) {
        const probability = odds[j] / total;
        expected[j] += probability;
        for (let k = 0; k < width; k++) mean[k] += probability * gaps[j * width + k];
      }
      addOuterProduct(information, mean, 0, width, -weight);
    }
    for (let j = 1; j < size; j++) {
      const observed = shares ? y[start + j] : j < picks[task] ? 1 : 0;
      value += observed * utility[j];
      const residual = weight * (observed - expected[j]);
      for (let k = 0; k < width; k++) scores[scoreAt + k] += residual * gaps[j * width + k];
      addOuterProduct(information, gaps, j * width, width, weight * expected[j]);
    }
    return weight * value;
  }

  return (parameters) => {
    tastes.set(parameters);
    information.fill(0);
    const scores = new Float64Array((endPerson - firstPerson) * width);
    const gradient = new Float64Array(width);
    let value = 0;
    for (let person = firstPerson; person < endPerson; person++) {
      const scoreAt = (person - firstPerson) * width;
      let own = 0;
      for (let task = personStart[person]; task < personStart[person + 1]; task++)
        own += addTask(task, scores, scoreAt);
      for (let k = 0; k < width; k++) gradient[k] += scores[scoreAt + k];
      value += own;
    }
    return { value, gradient: [...gradient], information: symmetricFrom(information, width), scores };
  };
}
