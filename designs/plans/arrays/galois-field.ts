import { counting } from "../problem";

/** The finite field of `prime ** power` elements. An element's digits in base `prime` are a polynomial's coefficients. */
export interface GaloisField {
  prime: number;
  times: (a: number, b: number) => number;
}

/** The prime of which `order` is a power, if there is one. */
export function primeOf(order: number): number | undefined {
  const prime = counting(order + 1).find((divisor) => divisor > 1 && order % divisor === 0);
  let rest = order;
  while (prime && rest % prime === 0) rest /= prime;
  return rest === 1 ? prime : undefined;
}

/** Adds `multiple` times b to a, digit by digit without carrying. */
export function plus(prime: number, a: number, b: number, multiple = 1): number {
  if (a === 0 && b === 0) return 0;
  return ((a + multiple * b) % prime) + prime * plus(prime, Math.floor(a / prime), Math.floor(b / prime), multiple);
}

/** Tries each polynomial in turn for one whose root generates every element but 0, and multiplies by logarithms. */
export function galoisField(order: number, prime: number): GaloisField {
  for (let remainder = 1; remainder < order; remainder++) {
    const powers = [1];
    while (powers.length < order) {
      const shifted = powers[powers.length - 1] * prime;
      powers.push(plus(prime, shifted % order, remainder, Math.floor(shifted / order)));
    }
    if (powers.pop() !== 1 || new Set(powers).size < order - 1) continue;
    const logs = counting(order).map((element) => powers.indexOf(element));
    return { prime, times: (a, b) => (a === 0 || b === 0 ? 0 : powers[(logs[a] + logs[b]) % (order - 1)]) };
  }
  throw new Error(`There is no field of ${order} elements.`);
}
