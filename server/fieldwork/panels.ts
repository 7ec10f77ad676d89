import type { Respondent } from "@/server/store/generated/client";
import type { Ending, LinkParameters, Outcome } from "./protocol";
import { allFlags } from "./quality";
import { capturedNames, type Entry, PLACEHOLDER, type Settings } from "./settings";

/** What a panel's own placeholder looks like when a link is copied before the panel has filled it in. */
const UNFILLED = /^(\{.*\}|\[.*\]|<.*>)$/;

/** Panels differ in the letter case of names. An empty or unfilled parameter counts as absent. */
export function parameterIn(parameters: LinkParameters, name: string): string | undefined {
  const key = Object.keys(parameters).find((each) => each.toLowerCase() === name.toLowerCase());
  const value = key === undefined ? "" : parameters[key].replace(/[\p{Cc}\p{Cs}]/gu, "").trim();
  return value === "" || UNFILLED.test(value) ? undefined : value;
}

export function captured(entry: Entry, parameters: LinkParameters): LinkParameters {
  return Object.fromEntries(
    capturedNames(entry).flatMap((name) => {
      const value = parameterIn(parameters, name);
      return value === undefined ? [] : [[name, value]];
    }),
  );
}

export function returnAddress(template: string, parameters: LinkParameters): string | undefined {
  const filled = template.replace(PLACEHOLDER, (_, name) => encodeURIComponent(parameterIn(parameters, name) ?? ""));
  return filled || undefined;
}

type Ended = Pick<Respondent, "status" | "number" | "simulated" | "identity" | "parameters" | "flags" | "seconds">;

/** Undefined while the response is unfinished, which is what keeps the completion address and code on the server. */
export function endingOf(respondent: Ended, { entry, sample }: Settings): Ending | undefined {
  if (respondent.status === "started") return undefined;
  const ending = { outcome: respondent.status as Outcome, number: respondent.number };
  // Anyone may answer as a simulated person, and someone let in by invitation or at a kiosk is not the panel's to pay.
  const outsider = entry.access === "panel" && !respondent.identity?.startsWith("panel:");
  if (respondent.simulated || outsider) return ending;
  const { redirects, completionCode, poorQuality } = entry;
  const to = (template: string): Ending => ({
    ...ending,
    redirect: returnAddress(template, JSON.parse(respondent.parameters)),
  });
  if (ending.outcome === "screened-out") return to(redirects.screenedOut);
  if (ending.outcome === "quota-full") return to(redirects.quotaFull);
  const poor = allFlags(respondent, sample.leastSeconds).some((flag) => poorQuality.includes(flag));
  if (poor && redirects.poorQuality) return to(redirects.poorQuality);
  return { ...to(redirects.complete), code: completionCode || undefined };
}
