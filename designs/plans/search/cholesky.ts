// The searches factor millions of small matrices, so these work in place on flat arrays, where ml-matrix would allocate.

/** Overwrites the lower triangle with the Cholesky factor, and gives the log-determinant. */
export function factor(matrix: Float64Array, size: number): number {
  let logDeterminant = 0;
  let product = 1;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = matrix[row * size + column];
      for (let at = 0; at < column; at++) sum -= matrix[row * size + at] * matrix[column * size + at];
      if (column < row) {
        matrix[row * size + column] = sum / matrix[column * size + column];
        continue;
      }
      // Rounding can take a singular matrix's pivot below its ridge.
      const pivot = Math.max(sum, 1e-12);
      matrix[row * size + row] = Math.sqrt(pivot);
      product *= pivot;
    }
    if (product > 1e100 || product < 1e-100) {
      logDeterminant += Math.log(product);
      product = 1;
    }
  }
  return logDeterminant + Math.log(product);
}

/** Writes the inverse of the matrix whose factor is `lower`, and spoils `lower`. */
export function invert(lower: Float64Array, size: number, inverse: Float64Array): void {
  // The transpose of the factor's inverse goes into the upper triangle, so that every sum runs along a row.
  for (let row = 0; row < size; row++) lower[row * size + row] = 1 / lower[row * size + row];
  for (let column = 0; column < size; column++) {
    for (let row = column + 1; row < size; row++) {
      let sum = 0;
      for (let at = column; at < row; at++) sum -= lower[row * size + at] * lower[column * size + at];
      lower[column * size + row] = sum * lower[row * size + row];
    }
  }
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = 0;
      for (let at = row; at < size; at++) sum += lower[row * size + at] * lower[column * size + at];
      inverse[row * size + column] = sum;
      inverse[column * size + row] = sum;
    }
  }
}
