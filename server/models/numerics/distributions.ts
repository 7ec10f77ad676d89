import gammainc from "@stdlib/math-base-special-gammainc";

/** The normal quantile for a two-sided 95% interval. */
export const Z_95 = 1.959963984540054;

/** The upper tail, computed directly so that tiny p-values keep their digits. */
export function chiSquareTail(statistic: number, degreesOfFreedom: number): number {
  return statistic > 0 ? gammainc(statistic / 2, degreesOfFreedom / 2, true, true) : 1;
}

export function twoSidedP(z: number): number {
  return chiSquareTail(z * z, 1);
}
