import QRCode from "qrcode";
import { type ReactNode, useMemo } from "react";
import { DownloadButton } from "@/app/ui/download";

/** The blank border, in modules, that scanners need. */
const MARGIN = 4;

/** Black on white in a dark theme too, since some scanners cannot read it the other way round. */
export function QrCode({ link, name }: { link: string; name: string }): ReactNode {
  const { size, path } = useMemo(() => {
    const { size, data } = QRCode.create(link).modules;
    const squares = Array.from(data, (dark, at) => (dark ? `M${at % size} ${Math.floor(at / size)}h1v1h-1z` : ""));
    return { size, path: squares.join("") };
  }, [link]);
  async function png(): Promise<BlobPart> {
    const canvas = document.createElement("canvas");
    await QRCode.toCanvas(canvas, link, { scale: 24, margin: MARGIN });
    return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? "")));
  }
  return (
    <div className="flex shrink-0 items-center gap-3 sm:flex-col sm:gap-2">
      <svg
        role="img"
        aria-label={`QR code for ${link}`}
        viewBox={`${-MARGIN} ${-MARGIN} ${size + 2 * MARGIN} ${size + 2 * MARGIN}`}
        className="size-36 rounded-lg border bg-white"
        shapeRendering="crispEdges"
      >
        <path d={path} className="fill-black" />
      </svg>
      <div className="flex gap-2 max-sm:flex-col">
        <DownloadButton name={`${name}-qr.png`} content={png}>
          PNG
        </DownloadButton>
        <DownloadButton name={`${name}-qr.svg`} content={() => QRCode.toString(link, { type: "svg", margin: MARGIN })}>
          SVG
        </DownloadButton>
      </div>
    </div>
  );
}
