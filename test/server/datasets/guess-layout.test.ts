import { describe, expect, it } from "vitest";
import { guessLayout } from "@/server/datasets/guess-layout";
import { summariseColumn } from "@/server/tables/column-summary";
import { read } from "../../support/tables";

async function guess(text) {
  const table = await read(text);
  return JSON.parse(JSON.stringify(guessLayout(table, table.columns.map(summariseColumn))));
}

describe("the guessed layout", () => {
  it("finds logitr's roles in long data, and no weight in a column that changes within a task", async () => {
    const { layout } = await guess("id,obsID,alt,choice,price,weight\n1,1,1,0,8,2\n1,1,2,1,6,3");
    expect(layout).toEqual({
      model: "logit",
      columns: { respondent: "id", task: "obsID", alternative: "alt", chosen: "choice", weight: null },
    });
  });

  it("takes ratings for a regression", async () => {
    const { layout } = await guess("Person,Profile,Score,price\n1,1,7,low\n1,2,3,high");
    expect(layout).toEqual({ model: "ols", columns: { respondent: "Person", task: "Profile", rating: "Score" } });
  });

  it("asks for the profiles behind a matrix of scores", async () => {
    const { doubts } = await guess("profile1,profile2,profile3\n8,1,4\n0,10,3");
    expect(doubts).toEqual([expect.stringContaining("add the table of profiles")]);
  });

  it("finds Apollo's numbered alternatives", async () => {
    const { layout, doubts } = await guess("ID,choice,tt1,tc1,tt2,tc2,hh_inc\n1,2,58,7,50,8,5\n1,1,30,8,41,7,5");
    expect(layout.alternatives).toEqual({
      1: { code: "1", tt: "tt1", tc: "tc1" },
      2: { code: "2", tt: "tt2", tc: "tc2" },
    });
    expect(doubts).toEqual([]);
  });

  it("finds alternatives that the answers name", async () => {
    const { layout } = await guess("id,choice,price.bus,price.car,time.bus,time.car\n1,car,1,2,3,4\n2,bus,1,2,3,4");
    expect(layout.alternatives.car).toEqual({ code: "car", price: "price.car", time: "time.car" });
  });

  it("finds Biogeme's prefixes and availability, and owns up to guessing the codes", async () => {
    const { layout, doubts } = await guess("ID,CAR_AV,BUS_AV,BUS_TT,BUS_CO,CAR_TT,CAR_CO,CHOICE\n1,1,1,9,2,5,4,2");
    expect(layout.alternatives.BUS).toEqual({ code: "1", available: "BUS_AV", tt: "BUS_TT", co: "BUS_CO" });
    expect(doubts[0]).toMatch(/1 for BUS and 2 for CAR/);
  });

  it("offers both layouts of a wide ranking, and takes neither", async () => {
    const { layout, rankings } = await guess("id,ch.a,ch.b,ch.c,own.a,own.b,own.c\n1,2,3,1,0,1,0\n2,1,2,3,1,1,0");
    expect(layout.columns.ranked).toBeUndefined();
    expect(layout.alternatives.b).toEqual({ code: "2", own: "own.b" });
    expect(rankings.rankOfEach.alternatives.b.rank).toBe("ch.b");
    expect(rankings.alternativeAtEach.columns.ranked).toEqual(["ch.a", "ch.b", "ch.c"]);
  });
});
