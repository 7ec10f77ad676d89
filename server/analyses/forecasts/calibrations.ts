import { gunzipSync, gzipSync } from "node:zlib";
import { InputError } from "@/designs/core/input-error";
import type { Calibration } from "@/server/analysis/calibration/calibrate";
import type { Source } from "@/server/analysis/calibration/source";
import type { Labels } from "@/server/analysis/labels";
import { storableName } from "@/server/datasets/datasets";
import type { ModelFile } from "@/server/models/model-file";
import { type Prisma, store } from "@/server/store/store";
import { packTable, unpackTable } from "@/server/tables/packed";
import type { Table } from "@/server/tables/table";

const kind = "calibration";
const MOST_MEGABYTES = 32;

export interface SavedCalibration extends Calibration {
  /** What was transferred to what, in words. */
  description: string;
  simulated: boolean;
}

/** All that is needed to lay the calibrated fit over its sample again. */
export interface CalibrationInputs {
  source: Source;
  model: ModelFile;
  labels: Labels;
  table: Table;
}

const gone = (): InputError =>
  new InputError({ place: "", cause: "this calibration has been deleted.", remedy: "Choose another." });

/** Keeps the observed choices as they now are. Doing so twice under one id stores them once. */
export async function saveCalibration(
  record: { id: string; projectId: string; name: string },
  { table, ...inputs }: CalibrationInputs,
  result: SavedCalibration,
): Promise<void> {
  const packed = gzipSync(packTable(table), { level: 1 });
  if (packed.length > MOST_MEGABYTES * 2 ** 20) {
    const cause = `the observed choices take more than ${MOST_MEGABYTES} MB when compressed.`;
    throw new InputError({
      place: table.source,
      cause,
      remedy: "Import only the columns that are needed, or use the calibrate command.",
    });
  }
  const [settings, found] = [{ format: 1, ...inputs, table: packed.toString("base64") }, result].map(
    (each) => each as unknown as Prisma.InputJsonObject,
  );
  const name = `${storableName(record.name)}${result.simulated ? " (simulated)" : ""}`;
  await store().analysis.createMany({ data: { ...record, name, kind, settings, result: found }, skipDuplicates: true });
}

/** The newest first. */
export function listCalibrations(projectId: string): Promise<{ id: string; name: string }[]> {
  return store().analysis.findMany({
    where: { projectId, kind },
    select: { id: true, name: true },
    orderBy: { createdAt: "desc" },
  });
}

export async function savedCalibration(projectId: string, id: string): Promise<SavedCalibration> {
  const row = await store().analysis.findFirst({ where: { id, projectId, kind }, select: { result: true } });
  if (!row) throw gone();
  return row.result as unknown as SavedCalibration;
}

export async function calibrationInputs(projectId: string, id: string): Promise<CalibrationInputs & { name: string }> {
  const row = await store().analysis.findFirst({
    where: { id, projectId, kind },
    select: { name: true, settings: true },
  });
  if (!row) throw gone();
  const inputs = row.settings as unknown as Omit<CalibrationInputs, "table"> & { table: string };
  return { ...inputs, name: row.name, table: unpackTable(gunzipSync(Buffer.from(inputs.table, "base64"))) };
}

export async function deleteCalibration(projectId: string, id: string): Promise<void> {
  await store().analysis.deleteMany({ where: { id, projectId, kind } });
}
