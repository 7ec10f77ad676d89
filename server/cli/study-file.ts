import { parseStudy } from "@/designs/study/check";
import type { Study } from "@/designs/study/schema";
import { decodeText } from "@/server/tables/decode";
import { readUserFile } from "./files";

export function readStudyFile(path: string): Study {
  return parseStudy(decodeText(readUserFile(path)), path);
}
