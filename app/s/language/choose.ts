// The live survey runs this on the server, so that a browser is sent the words of one language only.
import { de } from "./de";
import { en, type Words } from "./en";
import { es } from "./es";
import { fr } from "./fr";
import { nl } from "./nl";

export const OWN_WORDS = new Map<string, Words>(Object.entries({ en, nl, de, fr, es }));

const primary = (language: string): string => language.toLowerCase().split("-")[0];

/** English for a language that the survey has no words in. */
export function wordsFor(language: string): Words {
  return OWN_WORDS.get(primary(language)) ?? en;
}

/** The language asked for in the link, else the browser's favourite among those offered, else the first offered. */
export function chooseLanguage(offered: string[], asked: string | undefined, acceptLanguage: string | null): string {
  const accepted = (acceptLanguage ?? "")
    .split(",")
    .map((entry) => entry.split(";q="))
    .map(([tag, weight]) => ({ tag: tag.trim(), weight: Number(weight ?? 1) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  for (const wanted of [asked ?? "", ...accepted.map(({ tag }) => tag)]) {
    const match =
      offered.find((language) => language.toLowerCase() === wanted.toLowerCase()) ??
      offered.find((language) => primary(language) === primary(wanted));
    if (match) return match;
  }
  return offered[0];
}

/** As its own speakers write it: "Nederlands". */
export function languageName(language: string): string {
  const name = new Intl.DisplayNames(language, { type: "language" }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}

export function directionOf(language: string): "ltr" | "rtl" {
  const { script = "" } = new Intl.Locale(language).maximize();
  return ["Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm"].includes(script) ? "rtl" : "ltr";
}
