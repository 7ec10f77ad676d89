// Drawn in centimetres, facing right, with the origin on the ground between the wheels.
import { CREAM, disc, INK, line, oval, rect, repeated, ring, shape } from "./shapes";

const SHADOW = "#00000030";
const GLASS = "#d5e9ef";

export interface Rider {
  coat: string;
  skin: string;
  hair: string;
  frame: string;
  ponytail?: boolean;
}

function spokedWheel(x: number): string {
  const spokes = repeated(6, (spoke) => {
    const [across, up] = [31 * Math.cos((spoke * Math.PI) / 6), 31 * Math.sin((spoke * Math.PI) / 6)];
    return `M${x - across} ${-35 - up}l${2 * across} ${2 * up}`;
  });
  return line(spokes, "#e9edee", 0.7) + ring(x, -35, 33, INK, 5) + ring(x, -35, 29.6, CREAM, 2) + disc(x, -35, 4, INK);
}

export function cyclist({ coat, skin, hair, frame, ponytail }: Rider): string {
  return [
    line("M-29-104L-6-66L-20-25", "#1f3350", 13) + line("M-22-19h15", "#d9d2c2", 7),
    spokedWheel(-56) + spokedWheel(58),
    line("M-95-38A39 39 0 0 1-24-58M28-60A39 39 0 0 1 80-68", frame, 3.5),
    line("M-56-35L-10-30L-29-94M-56-35L-26-83M33-108L44-66Q48-42 58-35M37-92Q22-44-16-50M41-78L-10-30", frame, 5),
    line("M-56-35L-11-31", frame, 11) + disc(-10, -30, 10, frame) + line("M-10-30L3-40", "#c9cfd1", 3),
    line("M-88-79H-28M-80-79L-56-35M39-86H78M70-86L44-70", INK, 2.5),
    rect(-88, -80, 40, 30, "#b9743f", 5) + rect(-88, -80, 40, 12, "#9c5d30", 5),
    line("M33-108q0-10-18-8", "#dfe4e5", 3.5) + line("M-40-97h20", INK, 7),
    rect(43, -112, 36, 25, "#dcb578", 3) + line("M45-104h32M45-95h32", "#b98f52", 1.6),
    line("M53-113l-3-13M61-113v-17M69-113l4-12", "#5c9453", 2.4),
    oval(50, -128, 4, 5.5, "#e4572e") + oval(61, -133, 4, 5.5, "#f7c948") + oval(73, -127, 4, 5.5, "#e4572e"),
    line("M-29-106L7-88L1-50", "#2e4a73", 14.5) + line("M-1-43h16", CREAM, 7.5),
    line("M-16-154l3-12", skin, 8),
    shape("M-44-101Q-42-134-29-154Q-18-163-7-152Q-4-130-14-105Q-28-96-44-101z", coat),
    disc(-10, -173, 12, skin) + disc(2, -172, 2.6, skin) + disc(-3, -175, 1.3, INK),
    shape("M2-178Q-4-191-17-186Q-28-179-20-165Q-12-167-12-177Q-5-176 2-178z", hair),
    ponytail ? shape("M-20-181Q-34-186-46-166Q-28-163-20-175z", hair) : "",
    line("M-19-146L-8-125L12-118", "#00000022", 12) +
      line("M-18-147L-7-126L12-119", coat, 10.5) +
      disc(18, -117, 4.6, skin),
  ].join("");
}

export const cyclistShadow = (): string => oval(0, 0, 96, 6, SHADOW);

function wheels(rear: number, front: number): string {
  return [rear, front]
    .map(
      (x) =>
        shape(`M${x - 38}-24a38 44 0 0 1 76 0z`, "#00000055") +
        disc(x, -30, 30, INK) +
        disc(x, -30, 16, "#d3d9db") +
        disc(x, -30, 5, "#8b969b"),
    )
    .join("");
}

export function car(paint: string): string {
  return [
    oval(0, 0, 196, 9, SHADOW),
    shape(
      "M-172-24q-14 0-14-16v-36q0-14 10-26l24-34q10-14 30-14H22q22 0 38 14l44 38l56 10q26 6 26 32v16q0 16-14 16z",
      paint,
    ),
    shape("M-150-98l16-28q6-10 18-10h50v38zM-54-136H20q16 0 28 10l32 28H-54z", GLASS),
    disc(-8, -118, 11, "#7d939d") + shape("M-26-98q2-10 18-10t18 10z", "#7d939d"),
    shape("M-186-46h372v6q0 16-14 16h-344q-14 0-14-16z", "#00000026"),
    line("M-60-92v44M78-92v22M-46-82h16", "#00000030", 3),
    rect(160, -80, 23, 14, "#fff3c4", 6) + rect(-186, -88, 14, 20, "#8f1f1a", 4) + rect(62, -106, 18, 12, INK, 5),
    wheels(-116, 116),
  ].join("");
}

export function van(paint: string): string {
  return [
    oval(0, 0, 226, 9, SHADOW),
    shape("M-204-24q-12 0-12-12v-156q0-14 14-14H96q20 0 32 18l44 70l24 8q20 8 20 30v42q0 14-14 14z", paint),
    shape("M48-186h44q14 0 22 12l34 56H48z", GLASS),
    disc(82, -148, 12, "#7d939d") + shape("M62-118q2-18 20-18t20 18z", "#7d939d"),
    shape("M-216-52h432v14q0 14-14 14h-406q-12 0-12-12z", "#00000026"),
    line("M32-190v130M-90-190v130M46-100h16", "#00000028", 3),
    rect(190, -98, 23, 16, "#fff3c4", 6) + rect(-216, -110, 11, 34, "#8f1f1a", 4),
    wheels(-136, 138),
  ].join("");
}

export function bus(paint: string): string {
  return [
    oval(0, 0, 370, 10, SHADOW),
    rect(-360, -250, 720, 226, paint, 24),
    rect(-360, -92, 720, 16, CREAM),
    repeated(
      6,
      (bay) =>
        rect(-338 + bay * 96, -216, 86, 96, GLASS, 8) +
        (bay % 3 === 1
          ? ""
          : disc(-296 + bay * 96, -152, 13, "#7d939d") + shape(`M${-318 + bay * 96}-120q2-18 22-18t22 18z`, "#7d939d")),
    ),
    rect(244, -216, 100, 116, GLASS, 12) + rect(338, -66, 22, 16, "#fff3c4", 6),
    wheels(-220, 210),
  ].join("");
}

/** The bicycle of road markings and signs, about 170 wide. */
export function bicycleSymbol(width: number): string {
  return (
    ring(-52, 0, 31, "#fff", width) +
    ring(52, 0, 31, "#fff", width) +
    line("M-52 0L-24-46H34L-6 0H-52M-6 0L-29-58M-40-60h24M52 0L28-66h18", "#fff", width)
  );
}
