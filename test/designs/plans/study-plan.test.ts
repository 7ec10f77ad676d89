import { describe, expect, it } from "vitest";
import { diagnose } from "@/designs/plans/diagnostics/diagnose";
import { inWords } from "@/designs/plans/diagnostics/plain-words";
import { freshParts, planFaults, planParts, planStudy, previewPlan } from "@/designs/plans/study-plan";
import { exampleStudy } from "../../support/examples";
import { attribute, everyPairEquallyOften, studyOf, tally } from "../../support/plans";

const diagnosed = (study, plan) => planParts(study, plan).map(({ problem, design }) => diagnose(problem, design))[0];
const causes = (study, plan) => planFaults(study, plan).map(({ cause }) => cause);

describe("the route choice study", () => {
  const figure1 = ["surface", "traffic", "time"].map((other) => ["facility", other]);

  // The optima come from enumerating every triple of the 72 arrays of nine runs.
  it.each([
    ["its own interactions", exampleStudy().plan.interactions, 0.7302],
    ["facility against each other attribute", figure1, 1],
  ])("gets three orthogonal blocks at the optimum for %s, from every seed", (_, interactions, optimum) => {
    const study = exampleStudy();
    for (let seed = 0; seed < 25; seed++) {
      study.plan = { ...study.plan, interactions, seed };
      // A search of less effort is the start of the full one, which keeps its best.
      const plan = planStudy(study, { effort: optimum === 1 || seed === 1 ? 1 : 0.05 });
      const routes = plan.profiles.map(({ levels }) => levels.join(""));
      expect(new Set([...routes, "2222"]).size).toBe(28);
      for (const block of [1, 2, 3]) {
        const profiles = plan.profiles.filter((row) => row.block === block).map(({ levels }) => levels);
        expect(profiles.length === 9 && everyPairEquallyOften([3, 3, 3, 3], profiles)).toBe(true);
      }
      expect(diagnosed(study, plan)).toMatchObject({ parameters: 21, dEfficiency: expect.closeTo(optimum, 4) });
    }
  });
});

describe("a study's plan", () => {
  it.each(["delft-cycling", "getting-to-work", "choosing-a-gp"])("is sound for %s, even as a preview", (slug) => {
    const study = exampleStudy(slug);
    const plan = previewPlan(study);
    expect(planFaults(study, plan)).toEqual([]);
    expect(inWords(diagnosed(study, plan)).warnings).toEqual([]);
  });

  it("gives each labelled alternative its own levels, equally often", () => {
    const { choices } = previewPlan(exampleStudy("getting-to-work"));
    const levelsOf = (alternative, at) =>
      choices.filter((row) => row.alternative === alternative).map(({ levels }) => levels[at]);
    expect(new Set(levelsOf(1, 0))).toEqual(new Set([1, 2, 3]));
    expect(new Set(levelsOf(2, 0))).toEqual(new Set([2, 3, 4]));
    expect(new Set(levelsOf(1, 2))).toEqual(new Set([0]));
    expect([tally(levelsOf(1, 0)), tally(levelsOf(3, 1))]).toEqual([
      [6, 6, 6],
      [6, 6, 6],
    ]);
  });

  it.each([
    ["rating", { plan: { runs: 10 } }, [2, 2, 2, 2, 2]],
    ["choice", { choices: { sets: 10, alternatives: 2 } }, [4, 4, 4, 4, 4]],
  ])("balances a slope's levels in a %s, where the optimum would use only the extremes", (kind, size, counts) => {
    const study = studyOf(
      kind,
      [attribute("price", [1, 2, 3, 4, 5], { linear: true }), attribute("brand", ["a", "b", "c"])],
      size,
    );
    const { profiles, choices } = previewPlan(study);
    expect(tally([...profiles, ...choices].map(({ levels }) => levels[0]))).toEqual(counts);
  });

  it("warns of dominated options where the model cannot be estimated without them", () => {
    const ordered = ["speed", "comfort"].map((id) => attribute(id, ["low", "high"], { best: "last" }));
    const study = studyOf("choice", ordered, { choices: { sets: 2, alternatives: 2 } });
    expect(inWords(diagnosed(study, previewPlan(study))).warnings).toEqual([
      expect.stringContaining("In 1 set one option"),
    ]);
  });

  it("refuses levels that only one alternative has, whose effect is that of its label", () => {
    const alternatives = [
      { id: "car", label: "Car", levels: { time: [10, 20] } },
      { id: "bus", label: "Bus", levels: { time: [30, 40] } },
    ];
    const study = studyOf("choice", [attribute("time", [10, 20, 30, 40])], { choices: { sets: 8, alternatives } });
    expect(() => previewPlan(study)).toThrow(/time from that of the alternatives' constants.\n.*one slope/);
  });

  it("goes stale when levels or sizes change, and not when they are reworded", () => {
    const plan = previewPlan(exampleStudy());
    const after = (change) => {
      const study = exampleStudy();
      change(study);
      return planFaults(study, plan).length;
    };
    expect(after((study) => Object.assign(study.attributes[0].levels[0], { label: "Nothing" }))).toBe(0);
    expect(after((study) => study.attributes[0].levels.reverse())).toBe(1);
    expect(after((study) => study.prohibited.push({ facility: "path", traffic: "heavy" }))).toBe(1);
    expect(after((study) => Object.assign(study.plan, { blocks: 4 }))).toBe(1);
  });

  it("keeps its profiles when only the choices change", () => {
    const study = exampleStudy();
    const earlier = previewPlan(study);
    study.choices = { sets: 9, blocks: 1, alternatives: 2, seed: 1 };
    study.sections.push({ ...study.sections[3], id: "choice", kind: "choice" });
    const plan = planStudy(study, { keep: freshParts(study, earlier), effort: 0.01 });
    expect(plan.profiles).toBe(earlier.profiles);
    expect(plan.choices).toHaveLength(18);
    expect(planFaults(study, plan)).toEqual([]);
  });

  it("is checked afresh, so that a prohibited profile or a lost effect cannot be published", () => {
    const attributes = ["size", "colour"].map((id) => attribute(id, ["a", "b", "c"]));
    const study = studyOf("rating", attributes, { prohibited: [{ size: "a", colour: "c" }], plan: { runs: 6 } });
    const plan = previewPlan(study);
    const showing = (levels) => ({
      ...plan,
      profiles: plan.profiles.map((row, at) => ({ ...row, levels: levels(row, at) })),
    });
    expect(
      causes(
        study,
        showing((row, at) => (at === 0 ? [1, 3] : row.levels)),
      ),
    ).toEqual(['it shows "size: a with colour: c", which the study prohibits.']);
    expect(
      causes(
        study,
        showing((_, at) => [(at % 3) + 1, (at % 3) + 1]),
      ),
    ).toEqual(["the plan cannot tell the effect of colour from that of size."]);
  });

  it("is refused for a ranking that is too long, too short for its ranks, or alike within blocks", () => {
    const ranked = (plan, top) => {
      const study = studyOf("ranking", [attribute("size", [..."abcdef"]), attribute("colour", [..."abcdef"])], {
        plan,
      });
      study.sections[0].top = top;
      return causes(study, previewPlan(study));
    };
    expect(ranked({})).toEqual([expect.stringContaining("36 profiles is too long to rank")]);
    expect(ranked({ runs: 12 }, 13)).toEqual([expect.stringContaining("more ranks than the 12 profiles")]);
    expect(ranked({ runs: 2, blocks: 6 })).toEqual([expect.stringContaining("differ too little")]);
    expect(ranked({ runs: 12 })).toEqual([]);
  });
});
