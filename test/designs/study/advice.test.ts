import { expect, it } from "vitest";
import { adviceOn } from "@/designs/study/advice";
import { questionsOf } from "@/designs/study/parts";
import { placeInWords } from "@/designs/study/places";
import { exampleStudy } from "../../support/examples";

it("has nothing to say about rewording a sound study", () => {
  const study = exampleStudy();
  study.attributes[0].levels[0].label = "Nothing at all";
  expect([...adviceOn(study, exampleStudy())]).toEqual([]);
});

it("warns when a new version changes what a level is", () => {
  const study = exampleStudy();
  study.attributes[3].levels[0].value = 20;
  expect([...adviceOn(study, exampleStudy())]).toEqual([
    expect.stringContaining("will read “15 minutes”, and the models will use 20"),
    expect.stringMatching(/“Travel time” has other levels.*analysed together/),
  ]);
});

it("warns when a new scale keeps old and new ratings apart", () => {
  const study = exampleStudy();
  study.sections.find(({ kind }) => kind === "rating").labels.length = 3;
  expect([...adviceOn(study, exampleStudy())]).toEqual([
    expect.stringMatching(/7 points, not 3.*its ratings cannot go in one model/),
  ]);
});

it("warns when a question has lost the rule on who sees it", () => {
  const study = exampleStudy("getting-to-work");
  for (const question of questionsOf(study)) question.showIf = [];
  expect([...adviceOn(study, exampleStudy("getting-to-work"))]).toEqual([
    expect.stringMatching(/parking.*lost a rule/),
  ]);
});

it("warns of an unfinished translation", () => {
  const study = { ...exampleStudy(), translations: { nl: { title: "Fietsen" } } };
  expect([...adviceOn(study)]).toEqual([
    expect.stringMatching(/^Dutch lacks \d+ texts, which will be shown in English/),
  ]);
});

it("names a place by what the researcher called it, or else by its number", () => {
  const study = exampleStudy();
  study.attributes[1].levels[2].label = "";
  expect(placeInWords(study, "attributes.1.levels.2.label")).toBe("Attribute “Surface”, level 3, name");
  expect(placeInWords(study, "screenOut.0.question")).toBe("Screening rule 1, question");
});
