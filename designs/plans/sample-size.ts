// A margin is half the width of a 95% interval. It shrinks with the root of the number of respondents.
const NORMAL_QUANTILE = 1.959963984540054;

/** `deviation` is the standard error that one respondent would leave. */
export function marginFor(deviation: number, respondents: number): number {
  return (NORMAL_QUANTILE * deviation) / Math.sqrt(respondents);
}

export function respondentsFor(deviation: number, margin: number): number {
  return Math.ceil((marginFor(deviation, 1) / margin) ** 2);
}

export const MOST_PILOT_RESPONDENTS = 5000;
