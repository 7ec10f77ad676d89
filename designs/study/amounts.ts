// Edits to numeric attributes. A level's label follows its value for as long as the two state the same amount.
import type { Draft } from "./draft";
import { relabel } from "./edits";
import type { Target } from "./references";
import type { Attribute, Level } from "./schema";

const wording = (value: number | undefined, unit = ""): string =>
  value === undefined ? "" : `${value} ${unit}`.trim();

function attributeOf(draft: Draft, id: string | undefined): Attribute {
  return draft.attributes.find((attribute) => attribute.id === id) as Attribute;
}

const NUMBER = /(?:(?<![\p{L}\d])-)?[.,]?\d+(?:[.,]\d+)*/gu;

/** The one number in a label such as "€2.50 a day". "1,500" is not read, since it may mean either of two. */
export function amountIn(label: string): number | undefined {
  const numbers = label.replace("−", "-").match(NUMBER) ?? [];
  const [text = ""] = numbers;
  if (numbers.length !== 1 || /[1-9]\d*[.,]\d{3}(?!\d)/.test(text)) return undefined;
  const value = Number(text.replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

const CURRENCIES: Record<string, string> = { "€": "euros", $: "dollars", "£": "pounds" };

function unitIn(label: string): string {
  const [, before = "", after = ""] = /^([€$£]?)\s*[\d.,]+\s*(\D*)$/.exec(label.trim()) ?? [];
  return CURRENCIES[before || after] ?? after;
}

/** Such a level may be right, as "1 hour" with the value 60 is, so it is pointed out and not refused. */
export function statesOtherAmount({ label, value }: Pick<Level, "label" | "value">): boolean {
  const stated = amountIn(label);
  return value !== undefined && stated !== undefined && stated !== value;
}

/** The label with another amount, in the same decimal sign and with no fewer decimals. */
function restated(label: string, value: number): string {
  return label.replace("−", "-").replace(NUMBER, (old) => {
    const [, sign = ".", decimals = ""] = /([.,])(\d+)$/.exec(old) ?? [];
    const padded = value.toFixed(decimals.length);
    return (Number(padded) === value ? padded : String(value)).replace(".", sign);
  });
}

/** Makes an attribute numeric, with what its labels already say, or makes it qualitative again. */
export function setNumeric(draft: Draft, id: string, numeric: boolean): void {
  const attribute = attributeOf(draft, id);
  const units = new Set(attribute.levels.map(({ label }) => unitIn(label)));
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
  // An emptied box is on its way to another number. The other levels then tell whether labels are in the value's unit.
  const witnesses = level.value === undefined ? levels : [level];
  const agrees = amountIn(level.label) !== undefined && !witnesses.some(statesOtherAmount);
  level.value = value;
  if (follows) relabel(draft, target, wording(value, unit), settled);
  else if (agrees && value !== undefined) relabel(draft, target, restated(level.label, value), settled);
}

export function setUnit(draft: Draft, owner: string, unit: string, settled: readonly Target[]): void {
  const attribute = attributeOf(draft, owner);
  for (const { id, label, value } of attribute.levels)
    if (label === wording(value, attribute.unit))
      relabel(draft, { kind: "level", id, owner }, wording(value, unit), settled);
  attribute.unit = unit;
}
