import { describeFault } from "@/designs/core/input-error";
import { type Answer, type Answers, answerFault } from "@/designs/questionnaire/answers";
import { itemFor, type Questionnaire } from "@/designs/questionnaire/questionnaire";
import type { Receipt, StampedAnswer } from "./protocol";

/** By item. The store holds it as a JSON list of `[item, value, stamp]`. */
export type StoredAnswers = Map<string, StampedAnswer>;

type Triple = [item: string, value: Answer, stamp: number];

export function decodeAnswers(text: string): StoredAnswers {
  return new Map((JSON.parse(text) as Triple[]).map(([item, value, stamp]) => [item, { item, value, stamp }]));
}

export function encodeAnswers(answers: Iterable<StampedAnswer>): string {
  return JSON.stringify(Array.from(answers, ({ item, value, stamp }): Triple => [item, value, stamp]));
}

export function valuesOf(stored: StoredAnswers): Answers {
  const answers: Answers = {};
  for (const { item, value } of stored.values()) answers[item] = value;
  return answers;
}

/** Of two answers with one stamp, as from two tabs in one millisecond, the same wins whichever arrives first. */
function isNewer(answer: StampedAnswer, than: StampedAnswer | undefined): boolean {
  if (answer.stamp !== than?.stamp) return answer.stamp > (than?.stamp ?? -1);
  return JSON.stringify(answer.value) > JSON.stringify(than.value);
}

/** Takes in the valid answers that are newer than those held, and gives the reasons why the invalid ones are not. */
export function mergeAnswers(
  stored: StoredAnswers,
  questionnaire: Questionnaire,
  arrivals: StampedAnswer<unknown>[],
): Receipt["rejected"] {
  const rejected: Receipt["rejected"] = [];
  for (const arrival of arrivals) {
    const item = itemFor(questionnaire, arrival.item);
    const fault = item
      ? answerFault(questionnaire.study, item, arrival.value)
      : { place: arrival.item, cause: "this person is asked no such item.", remedy: "Check the item's key." };
    const answer = arrival as StampedAnswer;
    if (fault) rejected.push({ item: arrival.item, message: describeFault(fault) });
    else if (isNewer(answer, stored.get(answer.item))) stored.set(answer.item, answer);
  }
  return rejected;
}
