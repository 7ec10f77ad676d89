import { expect, it } from "vitest";
import { textTable } from "@/server/cli/output";

it("keeps a file's control characters from the terminal", () => {
  expect(textTable(["Level", "N"], [["\x1b[2Jlane", 1]])).toBe("Level     N\n [2Jlane  1");
});
