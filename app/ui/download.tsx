import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button, buttonClass } from "./button";

/** A file that the server makes. Put it beside what it exports. */
export function DownloadLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} download className={buttonClass({ size: "small" })}>
      <Download aria-hidden />
      {children}
    </a>
  );
}

export function saveFile(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers read the content only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

interface DownloadButtonProps {
  name: string;
  content: () => BlobPart | Promise<BlobPart>;
  children: ReactNode;
}

/** A file made in the browser from what is already on the page. */
export function DownloadButton({ name, content, children }: DownloadButtonProps): ReactNode {
  return (
    <Button size="small" onClick={async () => saveFile(name, await content())}>
      <Download aria-hidden />
      {children}
    </Button>
  );
}
