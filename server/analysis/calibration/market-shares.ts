import { percent } from "@/designs/core/figures";
import { InputError } from "@/designs/core/input-error";
import { listed } from "@/designs/core/wording";
import { positionOf } from "@/server/models/data/categories";
import { offeredAlternatives, requireAlternative } from "@/server/models/data/encoding";
import { linearUtilities, taskCount } from "@/server/models/data/model-data";
import { NestedChoice } from "@/server/models/logit/nested-choice";
import type { ModelFile } from "@/server/models/model-file";
import { differentiate, maximise } from "@/server/models/numerics/newton";
import { dot } from "@/server/models/numerics/symmetric";
import type { Table } from "@/server/tables/table";
import { carry } from "./carry";
import type { Source } from "./source";

/** The shares and the mean log-sum of a market whose options have these numbers added to their utilities. */
type Market = (adjustments: number[]) => { shares: number[]; logSum: number };

/**
 * What to add to each option's utility so that the predicted shares are the known ones. The mean log-sum has the
 * shares for its gradient, so this is the top of a concave function. `known` is in any unit.
 */
export function adjustmentsFor(market: Market, names: string[], known: number[], reference: number): number[] {
  const total = known.reduce((sum, share) => sum + share, 0);
  const targets = known.map((share) => share / total);
  const all = (free: number[]): number[] => free.toSpliced(reference, 0, 0);
  const freeShares = (free: number[]): number[] => market(all(free)).shares.toSpliced(reference, 1);
  const wanted = targets.toSpliced(reference, 1);
  const before = market(targets.map(() => 0)).shares;
  const start = targets.map(
    (share, at) =>
      Math.log(share / targets[reference]) - Math.log((before[at] || 1e-300) / (before[reference] || 1e-300)),
  );
  const { parameters } = maximise(
    (free) => {
      const { shares, logSum } = market(all(free));
      return {
        value: dot(wanted, free) - logSum,
        gradient: shares.toSpliced(reference, 1).map((share, at) => wanted[at] - share),
        get information(): number[][] {
          return differentiate(
            freeShares,
            free,
            free.map(() => 1e-4),
          );
        },
      };
    },
    start.toSpliced(reference, 1),
  );
  const { shares } = market(all(parameters));
  const missed = names.flatMap((name, at) =>
    Math.abs(shares[at] - targets[at]) < 1e-6
      ? []
      : [`"${name}" (${percent(shares[at], 1)} for ${percent(targets[at], 1)})`],
  );
  if (missed.length === 0) return all(parameters);
  throw new InputError({
    place: "Known shares",
    cause: `no constants give these shares: ${listed(missed)}.`,
    remedy: "An option's share cannot exceed the share of people to whom it is available. Check the shares.",
  });
}

export interface SharesCalibration {
  model: ModelFile["model"];
  coefficients: { name: string; estimate: number }[];
  shares: { alternative: string; before: number; after: number }[];
  warnings: string[];
}

/** Fits constants to market shares. The table describes the options that people face, and need not say what they chose. */
export function calibrateToShares(
  source: Source,
  table: Table,
  file: ModelFile,
  known: [string, number][],
): SharesCalibration {
  const constants = { reference: file.constants?.reference };
  const { data, model, names, values, warnings } = carry(source, table, { ...file, constants }, false);
  const offered = offeredAlternatives(data, model);
  const positions = known.map(([name]) => requireAlternative(data, offered, name, "a known share"));
  const faulty = offered.filter((_, at) => positions.filter((position) => position === at).length !== 1);
  if (faulty.length > 0 || offered.length < 2)
    throw new InputError({
      place: "Known shares",
      cause: `each of ${listed(offered)} needs exactly one share.`,
      remedy: "Give a share for each of two or more alternatives.",
    });

  const width = data.encoding.regressors.length;
  const base = linearUtilities(data, values.slice(0, width));
  const optionOf = data.alternatives.map((name) => offered.indexOf(name));
  // With no nests this is the plain logit.
  const choice = new NestedChoice(data, model);
  const lambdas = [...values.slice(width), 1];
  const within = new Float64Array(base.length);
  const total = data.weights.reduce((sum, weight) => sum + weight, 0);
  const market: Market = (adjustments) => {
    const utilities = base.map((utility, row) => utility + adjustments[optionOf[data.alternative[row]]]);
    const found = { shares: offered.map(() => 0), logSum: 0 };
    for (let task = 0; task < taskCount(data); task++) {
      const [start, end, weight] = [data.taskStart[task], data.taskStart[task + 1], data.weights[task] / total];
      found.logSum += weight * choice.workOut(lambdas, utilities, start, end, within);
      for (let row = start; row < end; row++)
        found.shares[optionOf[data.alternative[row]]] +=
          weight * within[row] * choice.nestProbability[choice.nestOf[row]];
    }
    return found;
  };
  const constantNames = offered.map((name) => `constant:${name}`);
  const reference = constantNames.findIndex((name) => !names.includes(name));
  const adjustments = adjustmentsFor(
    market,
    offered,
    offered.map((_, at) => known[positions.indexOf(at)][1]),
    reference,
  );
  const [before, after] = [offered.map(() => 0), adjustments].map((each) => market(each).shares);
  return {
    model: model.model,
    coefficients: names.map((name, k) => ({
      name,
      estimate: values[k] + (adjustments[positionOf(constantNames, name)] ?? 0),
    })),
    shares: offered.map((alternative, at) => ({ alternative, before: before[at], after: after[at] })),
    warnings: [...data.warnings, ...warnings],
  };
}
