import fc from "fast-check";
import { expect, it } from "vitest";
import { checkStudy } from "@/designs/study/check";
import { checkDraft } from "@/designs/study/draft";
import { dropUnknownReferences } from "@/designs/study/edits";
import { placeInWords } from "@/designs/study/places";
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

function* pathsIn(node, path = []) {
  for (const [key, value] of typeof node === "object" ? Object.entries(node) : []) {
    yield [...path, key];
    yield* pathsIn(value, [...path, key]);
  }
}

it("can check, word and tidy a study whatever is put in one of its places", () => {
  const text = JSON.stringify(exampleStudy("getting-to-work"));
  const odd = fc.constantFrom(
    undefined,
    null,
    "",
    "constructor",
    "__proto__",
    -1,
    0.5,
    1e300,
    true,
    [],
    {},
    [[]],
    [{}],
  );
  fc.assert(
    fc.property(fc.constantFrom(...pathsIn(JSON.parse(text))), odd, (path, value) => {
      const input = JSON.parse(text);
      path.slice(0, -1).reduce((node, key) => node[key], input)[path.at(-1)] = value;
      const { faults = [] } = checkStudy(input);
      const { value: draft } = checkDraft(input);
      expect(draft !== undefined || faults.length > 0).toBe(true);
      if (!draft) return;
      for (const { place } of faults) expect(placeInWords(draft, place)).not.toBe("");
      dropUnknownReferences(draft);
      expect(checkDraft(draft).faults).toBeUndefined();
    }),
    { seed: 1, numRuns: 150 },
  );
});
