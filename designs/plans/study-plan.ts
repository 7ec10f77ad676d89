import { type Fault, refuseFaults } from "../core/input-error";
import { stage } from "../core/progress";
import { seededRandom } from "../core/random";
import type { Study } from "../study/schema";
import { requestFaults } from "./limits";
import type { Plan } from "./plan";
import { designOf, rowsOf, type SearchOptions } from "./problem";
import { type Solution, solve } from "./solve";
import { studyRequests } from "./study-requests";
import { designFaults } from "./verify";

const PREVIEW_EFFORT = 0.02;

/**
 * Changes with whatever a plan depends on, and with nothing else: rewording a level leaves a plan fresh.
 * It is stored with each plan, so a change to how it is computed makes every draft's plan stale.
 */
export function planFingerprint(study: Study): string {
  const essentials = studyRequests(study).map((request) => [
    request.kind,
    request.attributes.map(({ id, levels, linear, merit }) => [
      id,
      levels.map((level) => [level.id, linear && level.value]),
      merit,
    ]),
    request.alternatives.map(({ id, allowed }) => [id, allowed]),
    [request.interactions, request.prohibited, request.base, request.none, request.priors],
    [request.tasks, request.blocks, request.seed],
  ]);
  const text = JSON.stringify(essentials);
  return ["a", "b"].map((stream) => Math.floor(seededRandom(text, stream)() * 2 ** 32).toString(36)).join("-");
}

/** The same study gives the same plan. Refuses, with the reason, a study for which there can be none. */
export function planStudy(study: Study, options: SearchOptions = {}): Plan {
  const requests = studyRequests(study);
  refuseFaults(requests.flatMap(requestFaults));
  const plan: Plan = { profiles: [], choices: [], fingerprint: planFingerprint(study) };
  requests.forEach((request, at) => {
    const progress = stage(options.progress, at / requests.length, (at + 1) / requests.length);
    const { problem, design } = solve(request, { ...options, progress });
    plan[request.kind] = rowsOf(problem, design);
  });
  return plan;
}

/** A sound but less efficient plan, quick enough to make in a browser while a study is edited. Not for fielding. */
export function previewPlan(study: Study): Plan {
  return planStudy(study, { effort: PREVIEW_EFFORT });
}

/** The parts of a plan that is not stale, each with the problem that it answers. */
export function planParts(study: Study, plan: Plan): Solution[] {
  return studyRequests(study).map((request) => {
    const design = designOf(plan[request.kind]);
    return { problem: { ...request, tasks: design.length / request.blocks }, design };
  });
}

/** Why a study may not be published with this plan: it is stale, shows what is prohibited, or cannot estimate the model. */
export function planFaults(study: Study, plan: Plan): Fault[] {
  if (plan.fingerprint !== planFingerprint(study)) {
    const cause = "the attributes, constraints or sizes have changed since the plan was made.";
    return [{ place: "plan", cause, remedy: "Generate it again on the Design tab." }];
  }
  return planParts(study, plan).flatMap(({ problem, design }) => designFaults(problem, design));
}
