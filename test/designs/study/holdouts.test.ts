import { expect, it } from "vitest";
import { checkStudy } from "@/designs/study/check";
import { keepingHoldouts } from "@/designs/study/holdouts";
import { exampleStudy } from "../../support/examples";

function costsAfter(change) {
  const study = exampleStudy("getting-to-work");
  keepingHoldouts(study, ({ choices }) => change(choices.alternatives));
  const [profiles] = study.sections.find(({ kind }) => kind === "choice").holdouts;
  return { study, costs: profiles.map(({ cost }) => Number(cost)) };
}

it("moves and removes hold-out profiles with their alternatives", () => {
  expect(costsAfter((all) => all.reverse()).costs).toEqual([6, 2, 8]);
  expect(costsAfter((all) => all.shift()).costs).toEqual([2, 6]);
  expect(costsAfter((all) => Object.assign(all[0], { label: "Van" })).costs).toEqual([8, 2, 6]);
});

it("gives a new alternative a hold-out profile of levels that it may take", () => {
  const { study, costs } = costsAfter((all) => all.push({ id: "tram", label: "Tram", levels: { cost: ["4"] } }));
  expect(costs).toEqual([8, 2, 6, 4]);
  expect(checkStudy(study).faults).toBeUndefined();
});
