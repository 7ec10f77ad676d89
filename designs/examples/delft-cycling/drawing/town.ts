import { CREAM, disc, HEIGHT, line, oval, placed, rect, repeated, shape, WIDTH } from "./shapes";

/** The left half of each kind of gable, from the eaves to the ridge of a house 120 wide. */
const GABLES = {
  step: "M-60 0v-16h14v-18h14v-18h16v-22H.5V0z",
  bell: "M-60 0v-8q30-4 32-42Q-26-74 .5-76V0z",
  neck: "M-60 0v-8q30 0 34-26v-26h-6L.5-78V0z",
  spout: "M-60 0l46-58v-14H.5V0z",
};

export type Gable = keyof typeof GABLES;

function sash(x: number, y: number, height: number): string {
  return (
    rect(x - 12, y, 24, height, CREAM, 1.5) +
    rect(x - 9, y + 3, 18, height - 6, "#8fa9b4") +
    line(`M${x} ${y + 2}v${height - 4}M${x - 10} ${y + height * 0.42}h20`, CREAM, 1.8)
  );
}

/** A canal house, standing on the origin. */
export function house(gable: Gable, wall: string, door: string, height: number): string {
  const mirrored = (half: string): string => placed(0, 1 - height, 1, half) + placed(0, 1 - height, -1, half);
  return [
    mirrored(line(GABLES[gable].replace(/V0z$/, ""), CREAM, 7)),
    mirrored(shape(GABLES[gable], wall)),
    rect(-60, -height, 120, height, wall),
    rect(56, -height, 4, height, "#0000000f"),
    rect(-60, -10, 120, 10, "#00000018"),
    line(`M-58 -72h116`, CREAM, 3),
    sash(0, -height - 42, 30),
    repeated(height > 160 ? 2 : 1, (floor) => repeated(3, (bay) => sash(bay * 35 - 35, -120 - floor * 48, 38))),
    sash(0, -62, 44) + sash(35, -62, 44),
    rect(-48, -63, 26, 63, CREAM, 2) + rect(-45, -49, 20, 49, door) + rect(-45, -60, 20, 8, "#8fa9b4"),
  ].join("");
}

export function tree(): string {
  return [
    line("M0 0v-110M0-70l-22-34M0-84l20-28", "#77634f", 9),
    disc(-34, -128, 36, "#7fa672") + disc(34, -132, 38, "#7fa672") + disc(0, -122, 34, "#7fa672"),
    disc(2, -170, 44, "#92b881") + disc(-28, -146, 32, "#92b881") + disc(-10, -182, 24, "#a6c792"),
  ].join("");
}

function church(): string {
  return (
    shape("M-30 0v-150h7v-42h7v-34h5L0-292l11 66h5v34h7v42h7V0z", "#b3c7cf") +
    disc(0, -170, 9, "#e6eff0") +
    line("M-6-216v14M6-216v14M-10-134v34M10-134v34", "#9db4be", 5)
  );
}

const cloud = (): string => shape("M0 0a22 22 0 0 1 14-38a34 34 0 0 1 64-8a26 26 0 0 1 34 46z", "#ffffffcc");

// The walls are pale, so that the eye goes to the street, where the levels differ.
const ROW: [x: number, Gable, wall: string, door: string, height: number][] = [
  [40, "bell", "#c99580", "#4f7268", 178],
  [160, "step", "#e6cfa6", "#5a6f88", 138],
  [280, "neck", "#9fa9ad", "#a9604f", 182],
  [400, "spout", "#d4a58c", "#4f7268", 140],
  [520, "step", "#bd8b7b", "#5a6f88", 176],
  [800, "bell", "#e6cfa6", "#4f7268", 140],
  [920, "step", "#c99580", "#5a6f88", 180],
  [1040, "spout", "#a9b5a8", "#a9604f", 142],
  [1160, "neck", "#d4a58c", "#4f7268", 178],
];

export function pavement(top: number, depth: number): string {
  return (
    rect(0, top, WIDTH, depth, "#e6dfd0") +
    repeated(26, (tile) => line(`M${tile * 48} ${top + 2}l${tile - 12.5} ${depth}`, "#d6cebc", 2))
  );
}

/** Where the roadway begins, below the houses and their pavement. */
export const KERB = 330;

/** The sky and the row of houses that every street scene shares. */
export function town(): string {
  const ground = KERB - 34;
  return [
    `<linearGradient id="sky" x2="0" y2="1"><stop stop-color="#c5e0ea"/><stop offset=".4" stop-color="#f3f3e6"/></linearGradient>`,
    rect(0, 0, WIDTH, HEIGHT, "url(#sky)"),
    placed(120, 72, 0.9, cloud()) + placed(740, 74, 0.8, cloud()) + placed(1010, 56, 0.6, cloud()),
    placed(640, ground, 0.97, church()),
    repeated(5, (bush) => disc(585 + bush * 40, ground - 40 - (bush % 2) * 12, 34, "#b7cdb4")),
    rect(570, ground - 40, 180, 40, "#b7cdb4"),
    ...ROW.map(([x, ...look]) => placed(x, ground, 1, house(...look))),
    pavement(ground, 26),
    rect(0, KERB - 10, WIDTH, 10, "#c4bca9"),
    oval(690, ground + 10, 30, 5, "#00000020") + placed(690, ground + 10, 0.82, tree()),
  ].join("\n");
}
