import sharp from "sharp";

/** Red on the left and blue on the right, so that a turn or a crop can be seen in the pixels. */
export function twoTone(width = 800, height = 600) {
  const left = { create: { width: width / 2, height, channels: 3, background: "red" } };
  return sharp({ create: { width, height, channels: 3, background: "blue" } }).composite([
    { input: left, left: 0, top: 0 },
  ]);
}

/** As a phone held upright writes it: lying on its side, with a note to turn it, and with where it was taken. */
export const phonePhoto = () =>
  twoTone()
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Make: "Telltale" }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "52/1 0/1 42/1" } })
    .jpeg()
    .toBuffer();
