// An array of N runs is a way of hosting attributes in one column of N levels. Each construction below splits that
// column into smaller ones, which host their share in turn: expansive replacement (Wang and Wu 1991).
import { counting } from "../problem";
import { agreeing, balancedColumns, differEvenly, differenceScheme, type Recipe } from "./difference-schemes";
import { plus, primeOf } from "./galois-field";

/** Beside one column of `levels`, these runs have room for this many of two levels. */
const MIXED_WITH_TWOS = [
  { runs: 12, levels: 3, twos: 4 },
  { runs: 12, levels: 6, twos: 2 },
  { runs: 20, levels: 5, twos: 8 },
  { runs: 20, levels: 10, twos: 2 },
];

function divisorsOf(runs: number): number[] {
  return counting(runs).filter((divisor) => divisor > 1 && runs % divisor === 0);
}

/** Rao's bound, and that each pair of levels must be able to occur equally often. */
function isConceivable(levels: number[], runs: number): boolean {
  return (
    levels.reduce((sum, count) => sum + count - 1, 1) <= runs &&
    levels.every((one, at) => runs % one === 0 && levels.slice(0, at).every((other) => runs % (one * other) === 0))
  );
}

/** A column whose symbols stand for the rows of a smaller array, and the attributes, by position, that it hosts. */
interface Host {
  column: () => number[];
  guests: number[];
  inner: Recipe;
}

function replaced(hosts: Host[]): Recipe {
  return () => {
    const columns: number[][] = [];
    for (const { column, guests, inner } of hosts) {
      const outer = column();
      for (const [at, symbols] of inner().entries()) columns[guests[at]] = outer.map((row) => symbols[row]);
    }
    return columns;
  };
}

function recipeAmong(levels: number[], guests: number[], runs: number): Recipe | undefined {
  return recipeFor(
    guests.map((guest) => levels[guest]),
    runs,
  );
}

/** A scheme of r rows over s symbols develops into r columns of s levels, and one of r levels. */
function fromScheme(levels: number[], runs: number, symbols: number): Recipe | undefined {
  const size = runs / symbols;
  const [scheme, prime] = [differenceScheme(size, symbols), primeOf(symbols)];
  if (!scheme || !prime) return undefined;
  let built: number[][] | undefined;
  const developed = (position: number) => (): number[] => {
    built ??= scheme();
    return built[position].flatMap((entry) => counting(symbols).map((shift) => plus(prime, entry, shift)));
  };
  const hosts: Host[] = [];
  const left: number[] = [];
  levels.forEach((count, guest) => {
    const last = hosts.at(-1);
    const shared = last && recipeAmong(levels, [...last.guests, guest], symbols);
    const alone = hosts.length < size && recipeFor([count], symbols);
    if (last && shared) Object.assign(last, { guests: [...last.guests, guest], inner: shared });
    else if (alone) hosts.push({ column: developed(hosts.length), guests: [guest], inner: alone });
    else left.push(guest);
  });
  const inner = hosts.length > 0 && recipeAmong(levels, left, size);
  if (!inner) return undefined;
  return replaced([
    ...hosts,
    { column: () => counting(runs).map((row) => Math.floor(row / symbols)), guests: left, inner },
  ]);
}

/** Every row of one array with every row of another. */
function fromProduct(levels: number[], runs: number, size: number): Recipe | undefined {
  const all = counting(levels.length);
  const groups = [...new Set(levels)].flatMap((count) => [
    [levels.indexOf(count)],
    all.filter((at) => levels[at] === count),
  ]);
  for (const guests of groups) {
    const others = all.filter((at) => !guests.includes(at));
    const first = others.length > 0 && recipeAmong(levels, guests, size);
    const second = first && recipeAmong(levels, others, runs / size);
    if (!first || !second) continue;
    return replaced([
      { column: () => counting(runs).map((row) => row % size), guests, inner: first },
      { column: () => counting(runs).map((row) => Math.floor(row / size)), guests: others, inner: second },
    ]);
  }
  return undefined;
}

function fromTwos([most, ...rest]: number[], runs: number): Recipe | undefined {
  if (rest.some((count) => count !== 2)) return undefined;
  const hadamard = most === 2 && differenceScheme(runs, 2);
  if (hadamard) return () => hadamard().slice(1, rest.length + 2);
  if (!MIXED_WITH_TWOS.some((each) => each.runs === runs && each.levels === most && each.twos >= rest.length))
    return undefined;
  return () => [
    counting(runs).map((row) => Math.floor((row * most) / runs)),
    ...(agreeing(balancedColumns(runs, 2, runs / most), rest.length, differEvenly(2)) ?? []),
  ];
}

function construct(levels: number[], runs: number): Recipe | undefined {
  if (levels.length < 2) return () => levels.map((count) => counting(runs).map((row) => row % count));
  let recipe = fromTwos(levels, runs);
  for (const divisor of divisorsOf(runs)) recipe ??= fromScheme(levels, runs, divisor);
  for (const divisor of divisorsOf(runs)) recipe ??= fromProduct(levels, runs, divisor);
  return recipe;
}

const MOST_REMEMBERED = 20_000;
const recipes = new Map<string, Recipe | undefined>();

/** `levels` must be in descending order. */
function recipeFor(levels: number[], runs: number): Recipe | undefined {
  if (!isConceivable(levels, runs)) return undefined;
  const key = `${runs} ${levels}`;
  if (recipes.has(key)) return recipes.get(key);
  if (recipes.size > MOST_REMEMBERED) recipes.clear();
  const recipe = construct(levels, runs);
  let columns: number[][] | undefined;
  const once = recipe && ((): number[][] => (columns ??= recipe()));
  recipes.set(key, once);
  return once;
}

function descending(levels: number[]): number[] {
  return [...levels].sort((a, b) => b - a);
}

/** The runs of the largest array that, once or repeated, makes up `runs`. */
export function arraySize(levels: number[], runs: number): number | undefined {
  return [runs, ...divisorsOf(runs).reverse()].find((size) => recipeFor(descending(levels), size));
}

export interface ArrayColumn {
  levels: number;
  symbols: number[];
}

const MOST_COLUMNS = 130;

/** An array of a size that `arraySize` gave. It has a column for each of `levels`, and spare ones where there is room. */
export function orthogonalArray(levels: number[], runs: number): ArrayColumn[] {
  let widest = descending(levels);
  for (const count of new Set(widest)) {
    while (widest.length < MOST_COLUMNS && recipeFor(descending([...widest, count]), runs)) {
      widest = descending([...widest, count]);
    }
  }
  const recipe = recipeFor(widest, runs);
  if (!recipe) throw new Error(`No array of ${runs} runs is known for the levels ${levels}.`);
  return recipe().map((symbols, at) => ({ levels: widest[at], symbols }));
}

/** Whether each level, and each pair of levels of two attributes, occurs equally often. */
export function isOrthogonal(levels: number[], profiles: number[][]): boolean {
  const even = (cells: number, cellOf: (profile: number[]) => number): boolean => {
    const counts = Array<number>(cells).fill(0);
    return profiles.every((profile) => ++counts[cellOf(profile)] * cells <= profiles.length);
  };
  return levels.every(
    (count, one) =>
      even(count, (profile) => profile[one]) &&
      levels
        .slice(0, one)
        .every((each, other) => even(count * each, (profile) => profile[one] * each + profile[other])),
  );
}
