import { drawIndex, type Random, shuffled } from "../../core/random";
import { drawTastes } from "../priors";
import { ABSENT, counting, type Design, type Levels, type Problem, type SearchOptions } from "../problem";
import { isProhibited, permittedProfiles } from "../prohibitions";
import { parameterCount } from "../terms";
import { Annealing } from "./annealing";
import { drawArray } from "./array-search";

/** The default effort, in rough counts of arithmetic. A large problem may take more, to get its least sweeps. */
const WORK = 6e8;
const MOST_WORK = 1.5e10;
const SWEEPS = { least: 30, aStart: 600, most: 40_000 };
/** Temperatures at the start and the end, as multiples of what a typical move changes. */
const HEAT = { first: 0.55, last: 0.1 };
const DRAW_PAIRS = 16;
const JUMPS = 100;

/**
 * A balanced first option, orthogonal where an array fits, and each later option one level further on in every attribute.
 * With no priors this is often optimal as it stands (Bunch, Louviere and Anderson 1996).
 */
function shiftedStart(problem: Problem, jumps: Levels[][], random: Random): Design {
  const total = problem.tasks * problem.blocks;
  const counts = problem.attributes.map(({ levels }) => levels.length);
  const columns = counts.map(() => shuffled(random, counting(total)));
  const firsts =
    drawArray(counts, total, random) ?? counting(total).map((task) => columns.map((column) => column[task]));
  return firsts.map((first) =>
    problem.alternatives.map(({ allowed }, option) => {
      const levels = allowed.map((open, attribute) => open[(first[attribute] + option) % open.length] ?? ABSENT);
      return isProhibited(problem.prohibited, levels) ? jumps[option][drawIndex(random, jumps[option].length)] : levels;
    }),
  );
}

/** Coordinate exchange (Meyer and Nachtsheim 1995) with simulated annealing, from as many starts as the effort allows. */
export function searchExchanges(problem: Problem, random: Random, options: SearchOptions): Design {
  const { effort = 1, progress, stopped } = options;
  const { alternatives, attributes, prohibited, blocks } = problem;
  const total = problem.tasks * blocks;
  const parameters = parameterCount(problem);
  const draws = drawTastes(problem, Math.ceil(DRAW_PAIRS * Math.min(1, effort)), random);
  const jumps = alternatives.map(({ allowed }) =>
    prohibited.length > 0 ? counting(JUMPS).flatMap(() => permittedProfiles(allowed, prohibited, random)) : [],
  );

  const width = alternatives.length;
  const moves = Math.ceil(width * Math.max(2 * attributes.length, parameters));
  const criteria = draws.length + Number(blocks > 1);
  const moveWork = 100 + 3 * prohibited.length + criteria * (20 + 10 * width ** 2 + (problem.priors ? 40 * width : 0));
  const sweepWork =
    total * (moves * moveWork + criteria * (parameters ** 3 / 2 + 3 * (width * attributes.length) ** 2));
  const least = Math.min(SWEEPS.least, MOST_WORK / sweepWork);
  const allSweeps = effort * Math.min(SWEEPS.most, Math.max(least, WORK / sweepWork));
  const starts = Math.ceil(allSweeps / SWEEPS.aStart);
  const sweeps = Math.max(2, Math.round(allSweeps / starts));

  // A task holds this share of the information on each attribute, and near the optimum a move costs about its square.
  const leverage = parameters / (total * Math.max(1, width - 1));
  const typicalMove = leverage ** 2 / parameters;
  const fullBalance = Math.min(1, 2 * leverage);

  let best = { score: Number.NEGATIVE_INFINITY, design: [] as Design };
  const keep = (annealing: Annealing): void => {
    const score = annealing.score(fullBalance);
    if (score > best.score + 1e-9) best = { score, design: structuredClone(annealing.design) };
  };
  let halted = false;
  for (let start = 0; start < starts && !halted; start++) {
    const annealing = new Annealing(problem, shiftedStart(problem, jumps, random), draws, jumps, random);
    keep(annealing);
    const cold = Math.max(2, Math.ceil(sweeps / 50));
    for (let sweep = 0; sweep < sweeps && !halted; sweep++) {
      const cooled = Math.min(1, sweep / Math.max(1, sweeps - cold));
      const temperature = sweep < sweeps - cold ? typicalMove * HEAT.first * (HEAT.last / HEAT.first) ** cooled : 0;
      // Balance is at first a suggestion, since a single move cannot keep it, and by the end outweighs any gain.
      const balanceWeight =
        temperature === 0 ? fullBalance : typicalMove * (fullBalance / typicalMove) ** (cooled ** 4);
      for (let task = 0; task < total && !halted; task++) {
        annealing.visit(task, moves, temperature, balanceWeight);
        if (task % 16 !== 0) continue;
        progress?.((start + (sweep + task / total) / sweeps) / starts, "Searching for an efficient plan");
        halted = stopped?.() ?? false;
      }
    }
    // A search stopped while hot may hold a dominated or repeated option, which a cold visit removes.
    for (let task = 0; halted && task < total; task++)
      if (annealing.isFlawed(task)) annealing.visit(task, moves, 0, fullBalance);
    keep(annealing);
  }
  return best.design;
}
