// A part-worth or the utility of a minute is a weighted sum of tastes; a trade-off is the ratio of two such sums.
import { InputError } from "@/designs/core/input-error";
import { listed } from "@/designs/core/wording";
import { factorValue } from "@/server/models/data/design-matrix";
import type { Encoding, Regressor, Variable } from "@/server/models/data/model-data";
import type { ModelFile } from "@/server/models/model-file";
import { Z_95 } from "@/server/models/numerics/distributions";
import { dot, times } from "@/server/models/numerics/symmetric";

/** One value for each regressor, with their clustered covariance. */
export interface Tastes {
  values: number[];
  covariance: number[][];
}

export type TradeoffUnit = NonNullable<ModelFile["tradeoffs"]>;

/** A term's main effect: for every alternative, or for those that it is specific to. */
export interface Effect {
  /** The term's name, and after a colon its alternatives if it has any. */
  name: string;
  variable: Variable;
  regressors: number[];
  /** The values that a slope acts over. */
  range?: [number, number];
}

export function effectsOf({ variables, regressors }: Encoding): Effect[] {
  const effects = new Map<string, Effect>();
  regressors.forEach(({ kind, factors, alternatives, range }, k) => {
    if (kind !== "term") return;
    const variable = variables[factors[0].variable];
    const name = alternatives ? `${variable.name}:${alternatives.join("+")}` : variable.name;
    effects.set(name, {
      name,
      variable,
      regressors: [...(effects.get(name)?.regressors ?? []), k],
      range: range ?? variable.range,
    });
  });
  return [...effects.values()];
}

/** The weights that give the utility of going from one level, or value, of an effect to another. */
export function changeWeights({ regressors }: Encoding, effect: Effect, from: string, to: string): number[] {
  const at = ({ factors: [{ level }] }: Regressor, shown: string): number =>
    effect.variable.levels ? factorValue(effect.variable, level, shown) : Number(shown);
  return regressors.map((regressor, k) =>
    effect.regressors.includes(k) ? at(regressor, to) - at(regressor, from) : 0,
  );
}

/** The weights that give a regressor's worth against its reference, whatever the coding. */
export function worthWeights(encoding: Encoding, regressor: number): number[] {
  const effect = effectsOf(encoding).find(({ regressors }) => regressors.includes(regressor));
  const level = encoding.regressors[regressor].factors[0]?.level;
  if (effect?.variable.reference === undefined || level === undefined)
    return encoding.regressors.map((_, k) => Number(k === regressor));
  return changeWeights(encoding, effect, effect.variable.reference, level);
}

/** The effects that trade-offs can be expressed in: slopes, and dummies whose levels are all numbers. */
export function numericEffects(encoding: Encoding): Effect[] {
  return effectsOf(encoding).filter(
    ({ variable }) => variable.levels?.every((level) => Number.isFinite(Number(level))) ?? true,
  );
}

export function unitEffect(encoding: Encoding, unit: TradeoffUnit): Effect {
  const usable = numericEffects(encoding);
  const effect =
    usable.find(({ name }) => name === unit.in) ??
    usable.find(({ name }) => name.toLowerCase() === unit.in.toLowerCase());
  if (effect) return effect;
  const names = usable.map(({ name }) => `"${name}"`);
  throw new InputError({
    place: "tradeoffs.in",
    cause: `the model has no numeric term "${unit.in}" in which to express trade-offs.`,
    remedy: names.length > 0 ? `Use ${listed(names, "or")}.` : 'Add a numeric term, or remove "tradeoffs".',
  });
}

/** Utility of one minute: the gap between the shortest and longest time, over the minutes between them. */
export function unitWeights(encoding: Encoding, unit: TradeoffUnit): number[] {
  const effect = unitEffect(encoding, unit);
  const levels = effect.variable.levels?.toSorted((a, b) => Number(a) - Number(b)) ?? ["0", "1"];
  const [least, most] = [levels[0], levels[levels.length - 1]];
  const span = (Number(most) - Number(least)) * (unit.more === "better" ? -1 : 1);
  return changeWeights(encoding, effect, most, least).map((weight) => weight / span);
}

/** A value with its error and 95% interval. The ends are null when the interval has none. */
export interface Interval {
  value: number;
  se: number;
  low: number | null;
  high: number | null;
}

export function normalInterval(value: number, se: number): Interval {
  return { value, se, low: value - Z_95 * se, high: value + Z_95 * se };
}

export function sumOf({ values, covariance }: Tastes, weights: number[]): Interval {
  return normalInterval(dot(weights, values), Math.sqrt(Math.max(0, dot(weights, times(covariance, weights)))));
}

/**
 * A ratio with its delta-method error and the interval of Fieller (1954): every ratio r for which "numerator minus
 * r times denominator is 0" is not rejected. It is unbounded when the denominator itself could be 0.
 */
export function ratioOf(tastes: Tastes, numerator: number[], denominator: number[]): Interval {
  const [top, bottom] = [sumOf(tastes, numerator), sumOf(tastes, denominator)];
  const value = top.value / bottom.value;
  const slopes = numerator.map((weight, k) => (weight - value * denominator[k]) / bottom.value);
  const { se } = sumOf(tastes, slopes);
  const a = bottom.value ** 2 - (Z_95 * bottom.se) ** 2;
  if (!(a > 0)) return { value, se, low: null, high: null };
  const b = top.value * bottom.value - Z_95 ** 2 * dot(numerator, times(tastes.covariance, denominator));
  const root = Math.sqrt(Math.max(0, b * b - a * (top.value ** 2 - (Z_95 * top.se) ** 2)));
  return { value, se, low: (b - root) / a, high: (b + root) / a };
}
