/** A decoded picture. It is opaque, and at most as large as a slide needs. */
export interface Picture {
  /** The size in pixels. */
  readonly width: number;
  readonly height: number;
  /** A small copy for the terminal, as red, green, blue and alpha bytes. An exported page has none. */
  readonly preview?: { readonly width: number; readonly height: number; readonly data: Uint8Array };
  /** Returns the picture in a form that `drawImage` accepts, on the canvas of a browser or of an export. */
  toCanvasImage(): unknown;
  toDataUrl(): string;
}

/** Returns the largest size with a picture's proportions that fits in a box. */
export function fitPicture(
  picture: { readonly width: number; readonly height: number },
  maxWidth: number,
  maxHeight: number,
): { width: number; height: number } {
  const scale = Math.max(0, Math.min(maxWidth / picture.width, maxHeight / picture.height));
  return { width: picture.width * scale, height: picture.height * scale };
}
