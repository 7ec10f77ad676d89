import fc from "fast-check";
import { expect, it } from "vitest";
import { chooseLanguage, directionOf, OWN_WORDS, wordsFor } from "@/app/s/language/choose";
import { en } from "@/app/s/language/en";
import { readNumber, writeNumber } from "@/app/s/language/numbers";

it.each([
  ["1,5", "nl", 1.5],
  ["1.5", "nl", 1.5],
  ["1.500", "nl", 1500],
  ["1.500", "en", 1.5],
  ["0.500", "de", 0.5],
  ["1,500", "en", 1500],
  ["1,5", "en", 1.5],
  ["1.234,5", "de", 1234.5],
  ["1\u202f234,5", "fr", 1234.5],
  ["1’234.5", "de-CH", 1234.5],
  ["−3", "es", -3],
  ["٤٢", "ar", 42],
  ["12abc", "en", Number.NaN],
  ["1,2,3", "en", Number.NaN],
  ["1e3", "en", Number.NaN],
  ["", "en", Number.NaN],
])("reads %s in %s as %d", (typed, language, number) => {
  expect(readNumber(typed, language)).toBe(number);
});

it("reads back every number that it writes", () => {
  const languages = fc.constantFrom("en", "nl", "de", "fr", "es", "de-CH", "sv", "ar");
  fc.assert(
    fc.property(
      fc.integer(),
      languages,
      (thousandths, language) => readNumber(writeNumber(thousandths / 1000, language), language) === thousandths / 1000,
    ),
    { seed: 1 },
  );
});

it("takes the language from the link, then from the browser, then from the study", () => {
  const offered = ["en", "nl", "de-CH"];
  expect(chooseLanguage(offered, "nl", "de")).toBe("nl");
  expect(chooseLanguage(offered, "xx", "fr,en;q=0.5,de-DE;q=0.8")).toBe("de-CH");
  expect(chooseLanguage(offered, undefined, "fr,nl;q=0")).toBe("en");
  expect(chooseLanguage(offered, undefined, null)).toBe("en");
  expect([wordsFor("de-CH").next, wordsFor("it").next, directionOf("he"), directionOf("nl")]).toEqual([
    "Weiter",
    "Next",
    "rtl",
    "ltr",
  ]);
});

it.each([...OWN_WORDS].slice(1))("fills in the same values in %s as in English", (_, words) => {
  // Where a noun's gender would change the word before it, the heading does without the noun.
  const values = ({ other: _other, ...texts }: typeof en) =>
    Object.values(texts).map((text) => text.match(/\{\w+\}/g)?.sort());
  expect(values(words)).toEqual(values(en));
});
