// In a square difference scheme, the differences between any two columns hold every symbol equally often.
// See Hedayat, Sloane and Stufken (1999), Orthogonal Arrays, chapters 6 and 7.
import { counting } from "../problem";
import { galoisField, plus, primeOf } from "./galois-field";

/** Columns are made only for the array that is finally used. */
export type Recipe = () => number[][];

function square(size: number, entry: (row: number, column: number) => number): number[][] {
  return counting(size).map((column) => counting(size).map((row) => entry(row, column)));
}

/** The first `count` of the candidates, in order, that all agree with each other. */
export function agreeing(
  candidates: number[][],
  count: number,
  agree: (one: number[], other: number[]) => boolean,
): number[][] | undefined {
  if (count === 0) return [];
  for (let at = 0; at + count <= candidates.length; at++) {
    const later = candidates.slice(at + 1).filter((other) => agree(candidates[at], other));
    const rest = agreeing(later, count - 1, agree);
    if (rest) return [candidates[at], ...rest];
  }
  return undefined;
}

/** Every column that starts with 0 and holds each symbol equally often in each stretch of `stretch` rows. */
export function balancedColumns(rows: number, symbols: number, stretch: number): number[][] {
  const found: number[][] = [];
  const column = Array<number>(rows).fill(0);
  const used = Array<number>((rows / stretch) * symbols).fill(0);
  const fill = (row: number): void => {
    if (row === rows) return void found.push([...column]);
    for (let symbol = 0; symbol < (row === 0 ? 1 : symbols); symbol++) {
      const tally = Math.floor(row / stretch) * symbols + symbol;
      if (used[tally] === stretch / symbols) continue;
      column[row] = symbol;
      used[tally]++;
      fill(row + 1);
      used[tally]--;
    }
  };
  fill(0);
  return found;
}

export function differEvenly(symbols: number): (one: number[], other: number[]) => boolean {
  const counts = new Int32Array(symbols);
  return (one, other) => {
    counts.fill(0);
    return one.every((symbol, row) => ++counts[(symbol - other[row] + symbols) % symbols] * symbols <= one.length);
  };
}

/** Paley's Hadamard matrix, from the squares of a field whose order is one less than a multiple of 4. */
function paley(size: number, prime: number): number[][] {
  const { times } = galoisField(size - 1, prime);
  const squares = new Set(counting(size - 1).map((element) => times(element, element)));
  return square(size, (row, column) =>
    row > 0 && column > 0 && squares.has(plus(prime, row - 1, column - 1, prime - 1)) ? 1 : 0,
  );
}

/** Sizes and symbols of the schemes that come from no field, and are small enough to find by backtracking. */
const SPORADIC = [
  [6, 3],
  [12, 3],
  [10, 5],
];

export function differenceScheme(size: number, symbols: number): Recipe | undefined {
  const prime = primeOf(symbols);
  if (!prime || size % symbols !== 0) return undefined;
  if (primeOf(size) === prime) {
    return () => {
      const { times } = galoisField(size, prime);
      return square(size, (row, column) => times(row, column) % symbols);
    };
  }
  const paleyPrime = symbols === 2 && size % 4 === 0 ? primeOf(size - 1) : undefined;
  if (paleyPrime) return () => paley(size, paleyPrime);
  if (SPORADIC.some(([rows, each]) => rows === size && each === symbols)) {
    return () => [
      Array<number>(size).fill(0),
      ...(agreeing(balancedColumns(size, symbols, size), size - 1, differEvenly(symbols)) ?? []),
    ];
  }
  // The Kronecker sum of a smaller scheme and the field's multiplication table.
  const smaller = differenceScheme(size / symbols, symbols);
  if (!smaller) return undefined;
  return () => {
    const [inner, { times }] = [smaller(), galoisField(symbols, prime)];
    const part = (position: number): number => Math.floor(position / symbols);
    return square(size, (row, column) =>
      plus(prime, inner[part(column)][part(row)], times(row % symbols, column % symbols)),
    );
  };
}
