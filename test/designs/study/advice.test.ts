import { expect, it } from "vitest";
import { adviceOn } from "@/designs/study/advice";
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
  expect([...adviceOn(study, exampleStudy())]).toEqual([expect.stringContaining("saw “Travel time” differently")]);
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
