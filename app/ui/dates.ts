/** "21 Dec 2026", in the reader's own time zone. */
export function day(moment: string | Date): string {
  return new Date(moment).toLocaleDateString("en-GB", { dateStyle: "medium" });
}

export function dayAndTime(moment: string | Date): string {
  return new Date(moment).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}
