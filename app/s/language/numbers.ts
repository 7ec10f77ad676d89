/** In Western digits whatever the language, so that `readNumber` reads it back. */
export function writeNumber(value: number, language: string): string {
  return value.toLocaleString(language, { maximumFractionDigits: 20, numberingSystem: "latn", useGrouping: false });
}

/**
 * A number as a speaker of the language types it, or NaN. Phone keypads often offer the other decimal sign, so both
 * are taken, except where the text reads as the language's own thousands: "1.500" is 1500 in Dutch and 1.5 in English.
 */
export function readNumber(typed: string, language: string): number {
  const text = typed
    .normalize("NFKC")
    .replace(/[\s'’\u200e\u200f]/g, "")
    .replace("−", "-")
    .replace("٫", ".")
    // Arabic and Persian digits, whose code points end in their value.
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));
  const thousands = writeNumber(0.5, language).includes(",") ? "." : ",";
  const grouped = new RegExp(`^[-+]?[1-9]\\d{0,2}([${thousands}]\\d{3})+([${thousands === "." ? "," : "."}]\\d*)?$`);
  const plain = (grouped.test(text) ? text.replaceAll(thousands, "") : text).replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : Number.NaN;
}
