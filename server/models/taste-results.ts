/** What a fit holds beyond its coefficients when tastes differ between people. */
export interface TasteResults {
  /** A latent class fit's classes, largest first. `tastes` has a value for each regressor. */
  classes?: { share: number; tastes: number[] }[];
}
