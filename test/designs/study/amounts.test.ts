import { expect, it } from "vitest";
import { amountIn, setAmount, setNumeric, setUnit } from "@/designs/study/amounts";
import { blankStudy } from "@/designs/study/starters";

it.each([
  ["€2.50 a day", 2.5],
  ["2,5 km", 2.5],
  ["−3 degrees", -3],
  ["10-minute wait", 10],
  ["0.125 litres", 0.125],
  ["€1,500", undefined],
  ["1 hour 30", undefined],
  ["Free", undefined],
])("reads the amount in %j as %s", (label, amount) => {
  expect(amountIn(label)).toBe(amount);
});

it("takes values and the unit from labels that were typed first, and counts trade-offs in it", () => {
  const draft = blankStudy("Tea");
  for (const [at, level] of draft.attributes[0].levels.entries()) level.label = `${3 + at} minutes`;
  setNumeric(draft, "attribute", true);
  expect(draft.attributes[0]).toMatchObject({ unit: "minutes", levels: [{ value: 3 }, { value: 4 }] });
  expect(draft.tradeoffs).toEqual({ in: "attribute" });
});

it("words a level from its value and unit, unless somebody has worded it", () => {
  const draft = blankStudy("Tea");
  const { levels } = draft.attributes[0];
  levels[1].label = "Free";
  for (const [at, value] of [4, 0].entries())
    setAmount(draft, { kind: "level", id: levels[at].id, owner: "attribute" }, value, []);
  setUnit(draft, "attribute", "euros", []);
  expect(levels.map(({ label, value }) => [label, value])).toEqual([
    ["4 euros", 4],
    ["Free", 0],
  ]);
});

it.each([
  [["€8", "€4"], [8, 4], [undefined, 1, 12], "€12"],
  [["€2,50", "€4,00"], [2.5, 4], [3], "€3,00"],
  [["€2", "€4"], [2, 4], [2.25], "€2.25"],
  [["1 hour", "2 hours"], [60, 120], [6, undefined, 90], "1 hour"],
])("of %j, valued %j, takes the values %j and then reads %j", (labels, values, typed, label) => {
  const draft = blankStudy("Tea");
  const { levels } = draft.attributes[0];
  for (const [at, level] of levels.entries()) Object.assign(level, { label: labels[at], value: values[at] });
  for (const value of typed) setAmount(draft, { kind: "level", id: levels[0].id, owner: "attribute" }, value, []);
  expect(levels[0]).toMatchObject({ label, value: typed.at(-1) });
});

it("knows a currency by its sign", () => {
  const draft = blankStudy("Tea");
  for (const [at, level] of draft.attributes[0].levels.entries()) level.label = `€${at},50`;
  setNumeric(draft, "attribute", true);
  expect(draft.attributes[0]).toMatchObject({ unit: "euros", levels: [{ value: 0.5 }, { value: 1.5 }] });
});
