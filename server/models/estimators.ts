import type { Estimator } from "./fit";
import { nestedPredictor } from "./logit/nested-choice";
import type { ModelKind } from "./model-file";
import type { Predictor } from "./predictor";

/** Each is loaded when it is used, so that a plain logit does not wait for kernels and threads. */
export const ESTIMATORS: Partial<Record<ModelKind, () => Promise<Estimator>>> = {
  ols: async () => (await import("./regression/ols")).estimateOls,
  gls: async () => (await import("./regression/gls")).estimateGls,
  logit: async () => (await import("./logit/logit")).estimateLogit,
  nested: async () => (await import("./logit/nested")).estimateNested,
};

/** How each kind of model departs from a single set of coefficients and the logit formula. */
export const PREDICTORS: Partial<Record<ModelKind, Predictor>> = { nested: nestedPredictor };
