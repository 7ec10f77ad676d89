import { counted, listed } from "../core/wording";
import { textsOf } from "../questionnaire/texts";
import type { Attribute, Study } from "./schema";

export function languageName(code: string): string {
  // A draft's code may be half typed, and Intl throws on those.
  const wellFormed = /^[a-z]{2,3}(-[A-Z]{2})?$/.test(code);
  return (wellFormed && new Intl.DisplayNames("en-GB", { type: "language" }).of(code)) || code;
}

export function untranslated(study: Study, language: string): number {
  return textsOf(study).filter(({ key }) => !study.translations[language][key]?.trim()).length;
}

const meaningOf = ({ levels }: Attribute): string => JSON.stringify(levels.map(({ id, value }) => [id, value]).sort());

function* changeAdvice(study: Study, earlier: Study): Generator<string> {
  const [now, then] = [study, earlier].map(({ attributes }) => new Map(attributes.map((each) => [each.id, each])));
  const changed = [...new Map([...then, ...now]).values()].filter(({ id }) => {
    const [is, was] = [now.get(id), then.get(id)];
    return !is || !was || meaningOf(is) !== meaningOf(was);
  });
  if (changed.length === 0) return;
  const names = listed(changed.map(({ label }) => `“${label}”`));
  yield `People who answered the last version saw ${names} differently, or not at all. Their answers are kept, but check that they can be analysed together with the new ones.`;
}

/** What a researcher should know before publishing, although it does not stop them. `earlier` is the last version. */
export function* adviceOn(study: Study, earlier?: Study): Generator<string> {
  if (!study.tradeoffs)
    yield "No attribute is chosen for trade-offs, so results will rank the levels without saying what they are worth in time or money.";
  const ratings = study.sections.flatMap((section) => (section.kind === "rating" ? [section] : []));
  if (new Set(ratings.map(({ labels, againstBase }) => `${labels.length} ${againstBase}`)).size > 1)
    yield "The rating sections use different scales, yet the standard results pool them. Give them one scale, or fit each section by itself.";
  for (const language of Object.keys(study.translations)) {
    const count = untranslated(study, language);
    if (count > 0)
      yield `${languageName(language)} lacks ${counted(count, "text")}, which will be shown in ${languageName(study.language)}.`;
  }
  if (earlier) yield* changeAdvice(study, earlier);
}
