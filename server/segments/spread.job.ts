import { InputError } from "@/designs/core/input-error";
import { ownTastes } from "@/server/analysis/segments/own-tastes";
import { summarise } from "@/server/analysis/summary";
import { defineJob } from "@/server/jobs/define";
import { fitData } from "@/server/models/fit-model";
import { tidyIndividuals } from "@/server/reports/tidy";
import { loadPrepared, type OfModel } from "@/server/results/model-report";
import { csvText } from "@/server/tables/write-csv";

/** `own` is the model's own account of people if it has one, and otherwise an estimate for each person. */
export const SPREAD_METHODS = ["own", "mixed", "hierarchical-bayes"] as const;

export default defineJob(
  "spread",
  async ({ method, ...of }: OfModel & { method: (typeof SPREAD_METHODS)[number] }, { progress }) => {
    const { fit: given, prepared: data, table, labels, name } = await loadPrepared(of);
    const { terms, tradeoffs, seed } = given.specification;
    const fit = method === "own" ? given : await fitData(data, { model: method, terms, tradeoffs, seed }, { progress });
    const summary = summarise({ ...fit, individuals: ownTastes(fit, data, progress) });
    const { spread, encoding, specification, warnings } = summary;
    if (!spread)
      throw new InputError({
        place: "",
        cause: "this model has no unit for trade-offs.",
        remedy: "Give it a numeric term to express them in.",
      });
    return {
      spread,
      encoding,
      specification,
      labels,
      warnings,
      individuals: csvText(tidyIndividuals({ title: name, summary, table, data, labels })),
    };
  },
);
