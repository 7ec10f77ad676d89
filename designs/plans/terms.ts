import type { PlanAttribute, Request } from "./problem";

/** A part of the model that a plan must estimate, and the columns that it takes. */
export interface Term {
  label: string;
  /** None for the constants, one for a main effect and two for an interaction. */
  attributes: number[];
  first: number;
  width: number;
}

export function widthOf(attribute: PlanAttribute): number {
  return attribute.linear ? 1 : attribute.levels.length - 1;
}

/** Profiles have an intercept. Choices have a constant for each labelled alternative but the first, and for "none". */
function constantCount({ kind, labelled, alternatives, none }: Request): number {
  if (kind === "profiles") return 1;
  return (labelled ? alternatives.length - 1 : 0) + (none ? 1 : 0);
}

/** The column of an option's constant, or -1. The option after the last alternative is "none". */
export function constantColumn(problem: Request, option: number): number {
  if (problem.kind === "profiles") return 0;
  if (option === problem.alternatives.length) return constantCount(problem) - 1;
  return problem.labelled ? option - 1 : -1;
}

/** The constants, which may take no columns, then the main effects, then the interactions. */
export function termsOf(problem: Request): Term[] {
  const label = problem.kind === "profiles" ? "the overall mean" : "the alternatives' constants";
  const terms: Term[] = [{ label, attributes: [], first: 0, width: constantCount(problem) }];
  for (const attributes of [...problem.attributes.map((_, position) => [position]), ...problem.interactions]) {
    const { first, width } = terms[terms.length - 1];
    const members = attributes.map((position) => problem.attributes[position]);
    terms.push({
      label: members.map((member) => member.label).join(" × "),
      attributes,
      first: first + width,
      width: members.reduce((product, member) => product * widthOf(member), 1),
    });
  }
  return terms;
}

export function parameterCount(problem: Request): number {
  return termsOf(problem).reduce((sum, { width }) => sum + width, 0);
}

export function mainEffectCount(problem: Request): number {
  return parameterCount({ ...problem, interactions: [] });
}

/** A linear attribute's values, with mean 0 and variance 1 over its levels. */
export function standardValues({ levels }: PlanAttribute): number[] {
  const values = levels.map(({ value }) => value ?? 0);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => (value - mean) / (deviation || 1));
}
