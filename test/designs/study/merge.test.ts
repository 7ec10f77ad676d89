import fc from "fast-check";
import { expect, it } from "vitest";
import { mergeDrafts } from "@/designs/study/merge";
import { exampleStudy } from "../../support/examples";

const base = exampleStudy();
function edited(...changes) {
  const draft = structuredClone(base);
  for (const change of changes) change(draft);
  return draft;
}
const surface = (draft) => draft.attributes.find(({ id }) => id === "surface");

const INDEPENDENT = [
  (draft) => Object.assign(draft, { title: "Riding to work" }),
  (draft) => delete draft.thanks,
  (draft) => draft.attributes.reverse(),
  (draft) => Object.assign(surface(draft), { label: "Paving" }),
  (draft) => surface(draft).levels.push({ id: "gravel", label: "Gravel" }),
  (draft) => surface(draft).levels.shift(),
  (draft) => draft.sections.pop(),
  (draft) => draft.sections.splice(1, 0, { id: "more", kind: "text", title: "More", arms: [], showIf: [] }),
  (draft) => Object.assign(draft.translations, { nl: { title: "Fietsen" } }),
];

it("keeps both people's changes, however they are shared out, when they touch different things", () => {
  const shares = fc.array(fc.constantFrom("mine", "theirs", "nobody"), { minLength: 9, maxLength: 9 });
  fc.assert(
    fc.property(shares, (who) => {
      const by = (...people) => edited(...INDEPENDENT.filter((_, at) => people.includes(who[at])));
      const merged = mergeDrafts([base, by("mine"), by("theirs")], "mine");
      expect(merged).toEqual({ draft: by("mine", "theirs"), clashes: [] });
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("names a field that both changed, and keeps the rest of each one's work whoever is preferred", () => {
  const mine = edited((draft) => Object.assign(draft, { title: "Mine", thanks: "Cheers" }));
  const theirs = edited((draft) => Object.assign(draft, { title: "Theirs", consent: "Agree?" }));
  expect(mergeDrafts([base, mine, theirs], "mine").draft.title).toBe("Mine");
  expect(mergeDrafts([base, mine, theirs], "theirs")).toMatchObject({
    draft: { title: "Theirs", thanks: "Cheers", consent: "Agree?" },
    clashes: ["title"],
  });
});

it("counts it as a clash when one person removes what the other has edited", () => {
  const merged = mergeDrafts([base, edited(INDEPENDENT[3]), edited((draft) => draft.attributes.splice(1, 1))], "mine");
  expect(merged.clashes).toEqual(["attributes.1"]);
  expect(surface(merged.draft).label).toBe("Paving");
});
