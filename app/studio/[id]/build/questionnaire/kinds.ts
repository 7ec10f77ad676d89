import type { Section } from "@/designs/study/sections";

export const SECTION_KINDS: Record<Section["kind"], { name: string; means: string }> = {
  choice: { name: "Choice", means: "Pick one of a few alternatives." },
  ranking: { name: "Ranking", means: "Put a set of cards in order." },
  rating: { name: "Rating", means: "Judge one at a time, on a scale of words." },
  percentage: { name: "Percentage", means: "Say how often, from 0 to 100." },
  questions: { name: "Questions", means: "Age, habits, screening and so on." },
  text: { name: "Text", means: "Set the scene, with a photo if you like." },
  levels: { name: "Levels explained", means: "Show each level with its description." },
};
