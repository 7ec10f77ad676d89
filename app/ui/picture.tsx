import type { ComponentProps, ReactNode } from "react";
import type { Photo } from "@/designs/study/fields";
import { photoAddress, photoSourceSet } from "@/designs/study/photos";

interface PictureProps extends ComponentProps<"img"> {
  photo: Photo;
  /** How wide it is shown, as in `<img sizes>`, so that the browser fetches the smallest size that will do. */
  sizes: string;
}

/** A stored photo. Photos come in any shape, so give it a width and an aspect ratio to keep the page from jumping. */
export function Picture({ photo, alt = photo.alt, ...rest }: PictureProps): ReactNode {
  return <img decoding="async" {...rest} alt={alt} srcSet={photoSourceSet(photo)} src={photoAddress(photo, 640)} />;
}
