import { LRUCache } from "lru-cache";
import { publishedVersion, versionById, versionsOf } from "@/server/studies/versions";
import { type Edition, editionOf, type Version } from "./edition";

/** A published version never changes, so nothing here can go stale. */
const editions = new LRUCache<string, Edition>({ max: 200 });

function remembered(version: Version): Edition {
  const edition = editions.get(version.id) ?? editionOf(version);
  editions.set(version.id, edition);
  return edition;
}

export async function editionById(id: string): Promise<Edition> {
  const known = editions.get(id);
  if (known) return known;
  const version = await versionById(id);
  if (!version) throw new Error("A study was deleted while one of its responses was being read.");
  return remembered(version);
}

/** The version that a new respondent gets. */
export async function currentEdition(slug: string): Promise<{ studyId: string; edition: Edition } | undefined> {
  const version = await publishedVersion(slug);
  return version ? { studyId: version.studyId, edition: remembered(version) } : undefined;
}

/** The newest first; empty until the study is published. */
export async function editionsOf(studyId: string): Promise<Edition[]> {
  return (await versionsOf(studyId)).map(remembered).sort((a, b) => b.number - a.number);
}
