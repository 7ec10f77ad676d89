import { expect, it } from "vitest";
import { checkStudy } from "@/designs/study/check";
import { checkDraft } from "@/designs/study/draft";
import { exampleStudy } from "../../support/examples";

it("gives a draft the same defaults as a study", () => {
  const written = {
    slug: "tea",
    title: "Tea",
    consent: "Agree?",
    attributes: [{ id: "price", label: "Price", levels: [1, 2].map((id) => ({ id, label: `€${id}`, value: id })) }],
    choices: { sets: 4, alternatives: ["a", "b"].map((id) => ({ id, label: id })) },
    sections: [{ id: "pick", kind: "choice", title: "Pick", prompt: "Which?" }],
  };
  expect(checkDraft(written).value).toStrictEqual(checkStudy(written).value);
});

it("keeps unfinished work, and drops only optional fields that were cleared", () => {
  const study = exampleStudy();
  Object.assign(study, { title: "", thanks: "" });
  Object.assign(study.attributes[3].levels[0], { id: "Not Valid", value: null });
  study.attributes[0].levels = [];
  const { value } = checkDraft(study);
  expect(value.title).toBe("");
  expect(value).not.toHaveProperty("thanks");
  expect(value.attributes[3].levels[0]).toStrictEqual({ id: "Not Valid", label: "15 minutes" });
  expect(value.attributes[0].levels).toEqual([]);
});

it("refuses what does not have the structure of a study", () => {
  const { faults } = checkDraft({ ...exampleStudy(), attributes: "many", sections: [{ kind: "dance" }], colour: 1 });
  expect(faults.map(({ place }) => place).sort()).toEqual(["", "attributes", "sections.0.kind"]);
});
