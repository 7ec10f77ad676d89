import { elasticitiesOf } from "@/server/analysis/elasticities";
import { runTest, type TestRequest } from "@/server/analysis/specification-tests";
import { validate } from "@/server/analysis/validation";
import { defineJob } from "@/server/jobs/define";
import type { Checks } from "@/server/reports/check-tables";
import { loadPrepared, type OfModel } from "./model-report";

export type CheckRequest = OfModel & { check: TestRequest | "validation" | "elasticities" };

export default defineJob("model-checks", async ({ check, ...of }: CheckRequest, { progress }): Promise<Checks> => {
  const { fit, table, prepared, model } = await loadPrepared(of);
  if (check === "validation") return { validation: await validate(fit, table, progress) };
  if (check === "elasticities") return { elasticities: elasticitiesOf(fit, prepared) };
  return { tests: [await runTest(prepared, model, check)] };
});
