/** Where a file names another: the text from `start` is `url`. */
export interface Reference {
  start: number;
  url: string;
  /** A source map is often left out of a release, so its absence is no fault. */
  optional: boolean;
}

const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'`;

// Comments, strings and escapes are matched too, so that what only looks like a reference inside them is passed over.
const CSS = new RegExp(
  [
    String.raw`/\*# sourceMappingURL=(?<map>[^\s*]+)\s*\*/`,
    String.raw`/\*[^]*?(?:\*/|$)`,
    String.raw`(?:\burl\(|@import|image-set\()\s*(?<quoted>${STRING})`,
    String.raw`\burl\(\s*(?<bare>[^\s"'()]+)`,
    STRING,
    String.raw`\\[^]`,
  ].join("|"),
  "dgi",
);
const SCRIPT = /^\/\/# sourceMappingURL=(?<map>\S+)$/dgm;

/** The references in a stylesheet or script, in order. */
export function findReferences(name: string, text: string): Reference[] {
  return [...text.matchAll(/\.css$/i.test(name) ? CSS : SCRIPT)].flatMap(({ indices }) => {
    const { map, quoted, bare } = indices?.groups ?? {};
    const span = quoted ? [quoted[0] + 1, quoted[1] - 1] : (map ?? bare);
    return span ? { start: span[0]!, url: text.slice(span[0], span[1]), optional: map !== undefined } : [];
  });
}

export function mayHoldReferences(name: string): boolean {
  return /\.(?:css|m?js)$/i.test(name);
}
