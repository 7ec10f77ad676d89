// A model made ready for forecasts. It is kept in its thread, so that moving a slider refits and rereads nothing.
import { LRUCache } from "lru-cache";
import { capitalised } from "@/designs/core/wording";
import { carry } from "@/server/analysis/calibration/carry";
import { type Forecaster, forecasterOf, type Segmentation } from "@/server/analysis/forecast/forecaster";
import { groupsBy } from "@/server/analysis/groups";
import { prepareData } from "@/server/models/data/prepare";
import { findColumn, numbersOf } from "@/server/tables/columns";
import type { Table } from "@/server/tables/table";
import { loadModel } from "../models";
import { withWeights } from "../weights";
import { calibrationInputs, savedCalibration } from "./calibrations";
import type { ForecastChoice, SegmentChoice } from "./requests";

export interface Opening {
  projectId: string;
  choice: ForecastChoice;
  /** When the page was opened. A later opening sees the answers and weights as they then are. */
  stamp: number;
}

export interface Opened {
  forecaster: Forecaster;
  name: string;
  /** What the study calls an option. */
  noun: string;
  simulated: boolean;
  calibrated: boolean;
  /** The tasks are situations that people were really in, or at least not a study's design. */
  replayable: boolean;
  warnings: string[];
  segmentations: Map<string, Segmentation>;
}

function weightsDiffer(first: Table, second: Table): boolean {
  const [a, b] = [first, second].map((table) => {
    const column = findColumn(table, "weight");
    return column && numbersOf(table, column);
  });
  return Boolean(b?.some((weight, row) => Math.abs(weight - (a?.[row] ?? 1)) > 1e-6));
}

async function load({ projectId, choice }: Opening): Promise<Opened> {
  const segmentations = new Map<string, Segmentation>();
  if ("calibration" in choice) {
    const { source, table, model, labels, name } = await calibrationInputs(projectId, choice.calibration);
    const { fit, simulated } = await savedCalibration(projectId, choice.calibration);
    const forecaster = forecasterOf(fit, carry(source, table, model).data, labels);
    return {
      forecaster,
      name,
      noun: "Option",
      simulated,
      calibrated: true,
      replayable: true,
      warnings: [],
      segmentations,
    };
  }
  const { name, data, fit, model, labels, study, simulated, ...loaded } = await loadModel(projectId, choice);
  const table = "saved" in choice ? await withWeights(projectId, data, loaded.table) : loaded.table;
  const reweighted = weightsDiffer(loaded.table, table);
  const reading = reweighted ? { ...model, columns: { ...model.columns, weight: "weight" } } : model;
  return {
    forecaster: forecasterOf(fit, prepareData(table, reading, { encoding: fit.encoding }), labels),
    name,
    noun: capitalised(study?.noun.one ?? "option"),
    simulated,
    calibrated: false,
    replayable: !study,
    warnings: [
      ...(fit.converged ? [] : ["This model did not converge, so its forecasts cannot be relied on."]),
      ...(reweighted
        ? [
            "This model was fitted before the present weights. The forecast sums over the weighted sample; fit the model again to weight its coefficients too.",
          ]
        : []),
    ],
    segmentations,
  };
}

const kept = new LRUCache<string, Opened, Opening>({
  max: 4,
  ttl: 15 * 60_000,
  updateAgeOnGet: true,
  fetchMethod: (_, __, { context }) => load(context),
});

export function opened(opening: Opening): Promise<Opened> {
  return kept.forceFetch(JSON.stringify([opening.projectId, opening.choice, opening.stamp]), { context: opening });
}

/** Real trips differ by segment already, and a calibration is not to be undone, so neither is fitted again. */
export async function segmentationOf(
  model: Opened,
  projectId: string,
  by: SegmentChoice,
  composed: boolean,
): Promise<Segmentation> {
  const { forecaster, segmentations, calibrated } = model;
  if ("classes" in by) return forecaster.byClasses();
  const refit = composed && !calibrated;
  const key = JSON.stringify([by, refit]);
  const known = segmentations.get(key);
  if (known) return known;
  const groups = groupsBy(forecaster.data, "trait" in by ? by.trait : projectId);
  const found = await forecaster.byGroups(groups, refit);
  segmentations.set(key, found);
  return found;
}
