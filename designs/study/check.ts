import { type Checked, checkShape, readDocument } from "../core/document";
import { type Study, studySchema } from "./schema";

/** The study with its defaults filled in, or every fault in it. */
export function checkStudy(input: unknown): Checked<Study> {
  return checkShape(studySchema, input);
}

/** Reads the text of a study file, refusing with the line of every fault. */
export function parseStudy(text: string, source: string): Study {
  return readDocument(text, source, checkStudy);
}
