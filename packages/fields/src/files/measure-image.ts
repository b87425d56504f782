/** Content that can be read more than once, as a `Blob` can. */
export interface Streamable {
  stream(): AsyncIterable<Uint8Array>;
}

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

// A photograph's size can come after megabytes of previews and colour profiles.
const MOST_HEADER_BYTES = 16 * 1024 * 1024;

/** Reads an image's size from its header, never decoding pixels. Gives `undefined` for anything else. */
export async function measureImage(content: Streamable): Promise<Dimensions | undefined> {
  const { imageDimensionsFromData } = await import("image-dimensions");
  const chunks: Uint8Array[] = [];
  const attempt = (): Dimensions | undefined => {
    const { width = 0, height = 0 } = imageDimensionsFromData(Buffer.concat(chunks)) ?? {};
    return width > 0 && height > 0 ? { width, height } : undefined;
  };
  let [read, nextAttempt] = [0, 1024];
  for await (const chunk of content.stream()) {
    chunks.push(chunk);
    read += chunk.length;
    if (read < nextAttempt) continue;
    const found = attempt();
    if (found || read >= MOST_HEADER_BYTES) return found;
    nextAttempt = Math.min(read * 2, MOST_HEADER_BYTES);
  }
  return attempt();
}
