import { inverse, Matrix } from "ml-matrix";
import { information, informationRows } from "../information";
import { counting, type Design, type Problem } from "../problem";
import { parameterCount, type Term, termsOf, widthOf } from "../terms";

export interface Correlations {
  terms: string[];
  /** The root mean square of two terms' canonical correlations, from 0 to 1. For two attributes it is Cramér's V. */
  values: number[][];
  largest: number;
}

/** An interaction that the model leaves out, and the main effects that would be taken for it if it were real. */
export interface Alias {
  interaction: string;
  mainEffects: string[];
  /** The mean squared bias that one unit of it would give them: 1 where an orthogonal plan confounds them wholly. */
  share: number;
}

const LEAST_SHARE = 0.01;
const MOST_ALIAS_WORK = 2e8;

function columnsOf({ first, width }: Term): number[] {
  return counting(width).map((column) => first + column);
}

/** For a design that can estimate its model. The constants are taken out first. */
export function correlationsOf(problem: Problem, design: Design): Correlations {
  const [constants, ...terms] = termsOf(problem);
  const matrix = information(problem, design, "orthonormal");
  if (constants.width > 0) {
    const across = matrix.selection(columnsOf(constants), counting(matrix.columns));
    const among = matrix.selection(columnsOf(constants), columnsOf(constants));
    matrix.sub(across.transpose().mmul(inverse(among)).mmul(across));
  }
  const part = (one: Term, other: Term): Matrix => matrix.selection(columnsOf(one), columnsOf(other));
  const regressions = terms.map((one) => {
    const own = inverse(part(one, one));
    return terms.map((other) => own.mmul(part(one, other)));
  });
  const values = terms.map((one, row) =>
    terms.map((other, column) => {
      const squares = regressions[row][column].mmul(regressions[column][row]).trace();
      return squares < 1e-12 ? 0 : Math.min(1, Math.sqrt(squares / Math.min(one.width, other.width)));
    }),
  );
  return {
    terms: terms.map(({ label }) => label),
    values,
    largest: Math.max(0, ...values.flatMap((row, at) => row.slice(0, at))),
  };
}

/** From the alias matrix (X'X)⁻¹X'W of each omitted two-way interaction W, the worst first. Nothing for a vast plan. */
export function aliasesOf(problem: Problem, design: Design): Alias[] | undefined {
  const { attributes, interactions } = problem;
  const omitted = counting(attributes.length)
    .flatMap((other) => counting(other).map((one): [number, number] => [one, other]))
    .filter(([one, other]) => !interactions.some((pair) => pair.includes(one) && pair.includes(other)));
  const size = parameterCount(problem);
  const width = omitted.reduce((sum, [one, other]) => sum + widthOf(attributes[one]) * widthOf(attributes[other]), 0);
  if (design.length * problem.alternatives.length * (size + 20) * width > MOST_ALIAS_WORK) return undefined;
  if (omitted.length === 0) return [];

  const fuller = { ...problem, interactions: [...interactions, ...omitted] };
  const rows = new Matrix(informationRows(fuller, design, "orthonormal"));
  const model = rows.subMatrix(0, rows.rows - 1, 0, size - 1);
  const aliases = inverse(model.gram()).mmul(model.transpose().mmul(rows));
  const terms = termsOf(fuller);
  const mainEffects = terms.filter((term) => term.attributes.length === 1);
  return terms
    .slice(-omitted.length)
    .map((interaction) => {
      const shares = mainEffects.map(
        (effect) => aliases.selection(columnsOf(effect), columnsOf(interaction)).norm() ** 2 / interaction.width,
      );
      return {
        interaction: interaction.label,
        mainEffects: counting(shares.length)
          .filter((at) => shares[at] >= LEAST_SHARE)
          .sort((a, b) => Math.round(1e9 * (shares[b] - shares[a])))
          .map((at) => mainEffects[at].label),
        share: Number(shares.reduce((sum, each) => sum + each).toFixed(9)),
      };
    })
    .filter((alias) => alias.mainEffects.length > 0)
    .sort((a, b) => b.share - a.share);
}
