// Edits to numeric attributes. A level's label follows its value and unit until somebody words it differently.
import type { Draft } from "./draft";
import { relabel } from "./edits";
import type { Target } from "./references";
import type { Attribute } from "./schema";

const wording = (value: number | undefined, unit = ""): string =>
  value === undefined ? "" : `${value} ${unit}`.trim();

function attributeOf(draft: Draft, id: string | undefined): Attribute {
  return draft.attributes.find((attribute) => attribute.id === id) as Attribute;
}

/** The one number in a label such as "€2.50 a day". "1,500" is not read, since it may mean either of two. */
export function amountIn(label: string): number | undefined {
  const numbers = label.replace("−", "-").match(/(?:(?<![\p{L}\d])-)?[.,]?\d+(?:[.,]\d+)*/gu) ?? [];
  const [text = ""] = numbers;
  if (numbers.length !== 1 || /[1-9]\d*[.,]\d{3}(?!\d)/.test(text)) return undefined;
  const value = Number(text.replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/** Makes an attribute numeric, with what its labels already say, or makes it qualitative again. */
export function setNumeric(draft: Draft, id: string, numeric: boolean): void {
  const attribute = attributeOf(draft, id);
  const units = new Set(attribute.levels.map(({ label }) => /^[\d.,]+\s*(\D+)$/.exec(label.trim())?.[1] ?? ""));
  attribute.linear = numeric;
  attribute.unit = numeric ? (units.size === 1 ? [...units][0] : "") : undefined;
  for (const level of attribute.levels) level.value = numeric ? amountIn(level.label) : undefined;
  if (numeric) draft.tradeoffs ??= { in: id };
  else if (draft.tradeoffs?.in === id) delete draft.tradeoffs;
}

export function setAmount(draft: Draft, target: Target, value: number | undefined, settled: readonly Target[]): void {
  const { levels, unit } = attributeOf(draft, target.owner);
  const level = levels.find(({ id }) => id === target.id);
  if (!level) return;
  const follows = level.label === "" || level.label === wording(level.value, unit);
  level.value = value;
  if (follows) relabel(draft, target, wording(value, unit), settled);
}

export function setUnit(draft: Draft, owner: string, unit: string, settled: readonly Target[]): void {
  const attribute = attributeOf(draft, owner);
  for (const { id, label, value } of attribute.levels)
    if (label === wording(value, attribute.unit))
      relabel(draft, { kind: "level", id, owner }, wording(value, unit), settled);
  attribute.unit = unit;
}
