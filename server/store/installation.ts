import { randomBytes } from "node:crypto";
import { store } from "./store";

export async function recall(name: string): Promise<string | undefined> {
  return (await store().installation.findUnique({ where: { name } }))?.value;
}

/** Keeps a value unless there is one already, and gives the one that stands. */
export async function remember(name: string, value: string): Promise<string> {
  await store().installation.createMany({ data: { name, value }, skipDuplicates: true });
  return (await recall(name)) ?? value;
}

/** Signs cookies and links. It lives in the database, so that every process shares it without being told. */
export function installationSecret(): Promise<string> {
  return remember("secret", randomBytes(32).toString("hex"));
}
