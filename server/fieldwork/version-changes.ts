import { listed } from "@/designs/core/wording";
import { levelValue, taskSections } from "@/designs/study/parts";
import type { Attribute, Study } from "@/designs/study/schema";

function levelsOf({ levels }: Attribute): string {
  return levels.map(levelValue).sort().join();
}

function scalesOf(study: Study): string {
  const points = taskSections(study).flatMap((section) => (section.kind === "rating" ? [section.labels.length] : []));
  return listed([...new Set(points)].map(String));
}

/** What makes an older version's answers hard to pool with the newest's. Changes of wording are not looked for. */
export function poolingHazards(older: Study, newest: Study): string[] {
  const hazards: string[] = [];
  const find = (study: Study, { id }: Attribute): Attribute | undefined => study.attributes.find((a) => a.id === id);
  for (const attribute of newest.attributes) {
    const was = find(older, attribute);
    if (!was) hazards.push(`It lacks “${attribute.label}”.`);
    else if (levelsOf(was) !== levelsOf(attribute)) hazards.push(`“${attribute.label}” has other levels.`);
    else if (older.base?.levels[was.id] !== newest.base?.levels[was.id]) {
      hazards.push(`Its base differs in “${attribute.label}”.`);
    }
  }
  for (const attribute of older.attributes) {
    if (!find(newest, attribute)) hazards.push(`It also varies “${attribute.label}”.`);
  }
  const [then, now] = [scalesOf(older), scalesOf(newest)];
  if (then && now && then !== now) hazards.push(`Its rating scale has ${then} points, not ${now}.`);
  return hazards;
}
