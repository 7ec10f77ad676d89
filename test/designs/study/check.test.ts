import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkStudy, parseStudy } from "@/designs/study/check";
import { exampleStudy } from "../../support/examples";

const delft = exampleStudy();
const at = (id) => delft.sections.findIndex((section) => section.id === id);
const [RATING, RANKING, ABOUT] = ["rating", "ranking", "about_you"].map(at);

function faultsAfter(change) {
  const study = structuredClone(delft);
  change(study);
  return checkStudy(study).faults ?? [];
}

const rule = (condition) => (study) => study.screenOut.push(condition);
const set = (part, changes) => (study) => Object.assign(part(study), changes);
const age = (study) => study.sections[ABOUT].questions[0];

describe("a study is refused, at the right place, for", () => {
  it.each([
    ["a level id used twice", set((s) => s.attributes[0].levels[0], { id: "path" }), "attributes.0.levels.2.id"],
    ["a question with an attribute's id", set(age, { id: "time" }), `sections.${ABOUT}.questions.0.id`],
    ["a question named as an export column", set(age, { id: "rank" }), `sections.${ABOUT}.questions.0.id`],
    ["a question named as a keyword", set(age, { id: "not" }), `sections.${ABOUT}.questions.0.id`],
    ["a range that holds no whole number", set(age, { min: 1.2, max: 1.8 }), `sections.${ABOUT}.questions.0.max`],
    ["an unknown reference level", set((s) => s.attributes[0], { reference: "tunnel" }), "attributes.0.reference"],
    ["a base profile with a gap", (s) => delete s.base.levels.time, "base.levels.time"],
    ["a numeric level with no value", (s) => delete s.attributes[3].levels[1].value, "attributes.3.levels.1.value"],
    ["two levels of one value", set((s) => s.attributes[3].levels[1], { value: 15 }), "attributes.3.levels.1.value"],
    ["trade-offs in a qualitative attribute", set((s) => s.tradeoffs, { in: "surface" }), "tradeoffs.in"],
    [
      "an attribute that interacts with itself",
      (s) => s.plan.interactions.push(["time", "time"]),
      "plan.interactions.3",
    ],
    ["an interaction listed twice", (s) => s.plan.interactions.push(["surface", "facility"]), "plan.interactions.3"],
    ["a prohibition of one level", (s) => s.prohibited.push({ surface: "rough" }), "prohibited.0"],
    ["a rating against no base", (s) => delete s.base, `sections.${RATING}.againstBase`],
    ["more ranks than cards", set((s) => s.sections[RANKING], { top: 10 }), `sections.${RANKING}.top`],
    ["a depth beyond the ranks asked", set((s) => s.sections[RANKING], { top: 3 }), `sections.${RANKING}.depth`],
    ["an unknown arm", (s) => s.sections[0].arms.push("film"), "sections.0.arms.0"],
    [
      "a rule on a later question",
      (s) => s.sections[0].showIf.push({ question: "age", atLeast: 18 }),
      "sections.0.showIf.0.question",
    ],
    [
      "a rule on its own question",
      (s) => age(s).showIf.push({ question: "age", atLeast: 18 }),
      `sections.${ABOUT}.questions.0.showIf.0.question`,
    ],
    ["a rule on an unknown option", rule({ question: "sex", is: ["robot"] }), "screenOut.0.is.0"],
    ["a rule on a point beyond the scale", rule({ question: "clarity_time", is: [6] }), "screenOut.0.is.0"],
    ["a rule on free text", rule({ question: "remarks", atLeast: 1 }), "screenOut.0"],
    ["a rule with no answers", rule({ question: "sex" }), "screenOut.0"],
    ["a range over options", rule({ question: "sex", atMost: 1 }), "screenOut.0"],
    [
      "a hold-out rating of two profiles",
      (s) => s.sections[RATING].holdouts.push([s.base.levels, s.base.levels]),
      `sections.${RATING}.holdouts.0`,
    ],
    [
      "a simulated taste for an unknown level",
      set((s) => s.simulation.segments[0].partWorths.time, { 10: 1 }),
      "simulation.segments.0.partWorths.time.10",
    ],
    ["having no tasks", (s) => s.sections.splice(RATING, 3), "sections"],
  ])("%s", (_, change, place) => {
    expect(faultsAfter(change).map((fault) => fault.place)).toContain(place);
  });
});

it("accepts the study with which the manual opens", () => {
  const [, text] = /```yaml\n(.*?)```/s.exec(readFileSync("docs/study-file.md", "utf8"));
  expect(parseStudy(text, "study-file.md").attributes).toHaveLength(2);
});

it("lets two attributes share a level's id and label", () => {
  expect(faultsAfter((study) => Object.assign(study.attributes[2].levels[1], study.attributes[1].levels[1]))).toEqual(
    [],
  );
});

it("refuses a rule on a question between shuffled tasks, which may not have been asked", () => {
  const between = (study) => {
    study.sections.splice(RANKING, 0, ...study.sections.splice(ABOUT, 1));
    study.sections[RANKING + 1].showIf.push({ question: "age", atLeast: 18 });
  };
  expect(faultsAfter(between)).toEqual([]);
  const shuffled = faultsAfter((study) => {
    between(study);
    study.randomise.sections = true;
  });
  expect(shuffled.map(({ place }) => place)).toEqual([`sections.${RANKING + 1}.showIf.0.question`]);
});

it("does not mistake an attribute named constructor for one that the base profile has", () => {
  const faults = faultsAfter((study) =>
    study.attributes.push({ ...study.attributes[0], id: "constructor", label: "Maker" }),
  );
  expect(faults.map(({ place }) => place)).toEqual(["base.levels.constructor"]);
});

it("reports faults of form and of reference together, each with its line", () => {
  const text = `slug: tea
title: ""
consent: Agree?
attributes:
  - { id: kind, label: Kind, levels: [{ id: green, label: Green }, { id: black, label: Black }] }
tradeoffs: { in: price }
sections:
  - { id: rank, kind: ranking, title: Rank, prompt: Which? }`;
  expect(() => parseStudy(text, "tea.yaml")).toThrow(
    /tea.yaml, line 2 \(title\): this is empty[\s\S]*line 6 \(tradeoffs.in\): there is no attribute "price".\nUse "kind"/,
  );
});
