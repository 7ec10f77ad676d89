// Uploaded files and packed tables, kept under their hash for as long as a data set or a saved model refers to them.
import { webcrypto } from "node:crypto";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { InputError } from "@/designs/core/input-error";
import { store, type Transaction } from "@/server/store/store";

/** Small enough that no query holds up the thread that serves respondents. */
const PART_BYTES = 2 * 2 ** 20;

/** Stores content, and gives its hash. */
export type Keep = (content: Buffer) => Promise<string>;

async function keep(transaction: Transaction, projectId: string, content: Buffer): Promise<string> {
  const hash = Buffer.from(await webcrypto.subtle.digest("SHA-256", content)).toString("hex");
  if ((await transaction.dataPart.count({ where: { projectId, hash } })) > 0) return hash;
  for (let position = 0; position === 0 || position * PART_BYTES < content.length; position++) {
    const part = content.subarray(position * PART_BYTES, (position + 1) * PART_BYTES);
    const bytes = await promisify(gzip)(part, { level: 1 });
    await transaction.dataPart.createMany({ data: { projectId, hash, position, bytes } });
  }
  return hash;
}

/** Changes what a project refers to, one change at a time, and then drops the content to which nothing refers. */
export function changeContents<Result>(
  projectId: string,
  change: (transaction: Transaction, keep: Keep) => Promise<Result>,
): Promise<Result> {
  return store().$transaction(async (transaction) => {
    await transaction.$executeRaw`SELECT FROM "Project" WHERE id = ${projectId} FOR NO KEY UPDATE`;
    const result = await change(transaction, (content) => keep(transaction, projectId, content));
    await transaction.$executeRaw`DELETE FROM "DataPart" AS part WHERE "projectId" = ${projectId}
      AND NOT EXISTS (SELECT FROM "Dataset" WHERE id = ${projectId} AND part.hash IN ("fileHash", "profilesHash", "tableHash"))
      AND NOT EXISTS (SELECT FROM "SavedModel" WHERE "projectId" = ${projectId} AND "tableHash" = part.hash)`;
    return result;
  });
}

export async function* contentParts(projectId: string, hash: string): AsyncGenerator<Buffer> {
  const count = await store().dataPart.count({ where: { projectId, hash } });
  for (let position = 0; position < Math.max(1, count); position++) {
    const part = await store().dataPart.findUnique({
      where: { projectId_hash_position: { projectId, hash, position } },
    });
    if (!part) throw new InputError({ place: "", cause: "the data has just been changed.", remedy: "Try again." });
    yield await promisify(gunzip)(part.bytes);
  }
}

export async function contentOf(projectId: string, hash: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const part of contentParts(projectId, hash)) parts.push(part);
  return Buffer.concat(parts);
}
