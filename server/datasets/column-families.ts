import { folded } from "@/server/tables/spellings";

/** For each alternative, the column that holds each of its attributes. */
export type Families = Map<string, Map<string, string>>;

/** The ways in which wide files name a column: CAR_TT, time.car, tt1, priceA. */
const PATTERNS = [
  /^(?<attribute>.*[^\d_. ])[_. ]?(?<alternative>\d{1,2})$/,
  /^(?<attribute>.+)[_. ](?<alternative>[^_. ]+)$/,
  /^(?<alternative>[^_. ]+)[_. ](?<attribute>.+)$/,
  /^(?<attribute>.*[a-z])(?<alternative>[A-Z])$/,
];

export const AVAILABLE = /^(av|avail|available|availability)$/i;

function familiesBy(pattern: RegExp, names: string[]): Families {
  const parts = names.flatMap((name) => {
    const { alternative, attribute } = pattern.exec(name)?.groups ?? {};
    return alternative ? [{ name, alternative, attribute }] : [];
  });
  const counts = new Map<string, number>();
  for (const { attribute } of parts) counts.set(attribute, (counts.get(attribute) ?? 0) + 1);
  const shared = parts.filter(({ attribute }) => (counts.get(attribute) ?? 0) > 1);
  // Availability tends to stand in a block of its own, so the attributes give the order of the alternatives.
  shared.sort((a, b) => Number(AVAILABLE.test(a.attribute)) - Number(AVAILABLE.test(b.attribute)));
  const families: Families = new Map(shared.map(({ alternative }) => [alternative, new Map()]));
  for (const { name, alternative, attribute } of parts) families.get(alternative)?.set(attribute, name);
  return families;
}

/** The answer, among those given, that names an alternative: "car" for CAR, "choice1" or 1 for alt1. */
export function answerNaming(alternative: string, answers: string[]): string | undefined {
  const numberIn = (text: string): string | undefined => /\d+$/.exec(text)?.[0];
  return (
    answers.find((answer) => folded(answer) === folded(alternative)) ??
    answers.find((answer) => numberIn(answer) !== undefined && numberIn(answer) === numberIn(alternative))
  );
}

/** The likeliest split of column names into alternatives and attributes, given the values of the choice column. */
export function findFamilies(names: string[], answers: string[]): Families {
  const score = (families: Families): number => {
    const attributes = [...families.values()].flatMap((family) => [...family.keys()]);
    const named = [...families.keys()].filter((alternative) => answerNaming(alternative, answers)).length;
    const evidence =
      1 +
      (named > 1 ? 4 : 0) +
      Number(
        attributes.some((attribute) => AVAILABLE.test(attribute) || /^(ch|rank|rating|percent)$/i.test(attribute)),
      ) +
      Number(families.size === answers.length) / 2;
    return attributes.length * evidence;
  };
  const best = PATTERNS.map((pattern) => familiesBy(pattern, names)).reduce((a, b) => (score(b) > score(a) ? b : a));
  // Where the answers name alternatives, a family that they do not name and that is mostly empty is something else.
  const named = [...best.keys()].filter((alternative) => answerNaming(alternative, answers));
  const fullest = Math.max(0, ...named.map((alternative) => best.get(alternative)?.size ?? 0));
  for (const [alternative, family] of best)
    if (named.length > 1 && !named.includes(alternative) && family.size <= fullest / 2) best.delete(alternative);
  return best;
}
