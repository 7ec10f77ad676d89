import { describe, expect, it } from "vitest";
import { bareRequest } from "@/designs/plans/bare-request";
import { diagnose } from "@/designs/plans/diagnostics/diagnose";
import { haveReference } from "../../support/needs";
import { referenceValue, solved } from "../../support/plans";
import { referenceCase } from "../../support/reference";

const CHOICES = [
  "choice_3333_2alts_9sets_zero",
  "choice_3333_2alts_12sets_zero",
  "choice_3333_2alts_12sets_priors",
  "choice_333224_3alts_12sets_zero",
];
const LINEAR = ["linear_333224_15runs", "linear_54332_20runs"];

const settingsOf = ({ choice_sets, ...rest }) => ({ ...rest, sets: choice_sets });

describe.skipIf(!haveReference())("the designs that idefix and AlgDesign found", () => {
  it.each(CHOICES)("%s is matched or beaten with default settings", (id) => {
    const { problem, value, known_optimum } = referenceCase("designs", id);
    const found = referenceValue(problem, solved(settingsOf(problem), 1).design);
    expect(found).toBeLessThanOrEqual((known_optimum?.value ?? value) * (1 + 1e-8));
  });

  it.each(LINEAR)("%s is matched or beaten with default settings", (id) => {
    const { problem, value } = referenceCase("designs", id);
    expect(referenceValue(problem, solved(problem, 1).design)).toBeGreaterThanOrEqual(value * (1 - 1e-8));
  });

  it.each(CHOICES)("%s gets idefix's D-error, and its bound", (id) => {
    const { problem, value, design, lower_bound } = referenceCase("designs", id);
    const sets = design.map((set) => set.map((profile) => profile.map((level) => level - 1)));
    const { dError, dEfficiency } = diagnose(bareRequest(settingsOf(problem)), sets);
    expect(dError).toBeCloseTo(value, 9);
    expect(dEfficiency).toEqual(lower_bound && expect.closeTo(lower_bound.value / value, 8));
  });

  it.each(LINEAR)("%s gets AlgDesign's efficiency, and is not called orthogonal", (id) => {
    const { problem, design, d_efficiency_percent } = referenceCase("designs", id);
    const runs = design.map((profile) => [profile.map((level) => level - 1)]);
    expect(diagnose(bareRequest(problem), runs)).toMatchObject({
      dEfficiency: expect.closeTo(d_efficiency_percent / 100, 8),
      orthogonal: false,
    });
  });
});
