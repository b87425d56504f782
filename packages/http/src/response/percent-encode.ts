function encodeBytes(text: string): string {
  return Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
}

/** Encodes what a URL cannot hold, and leaves its punctuation and its existing escapes alone. */
export function iriToUri(iri: string): string {
  return iri.replace(/[^\w.~/#%[\]=:;$&()*+,!?@'-]+/g, encodeBytes);
}

/** Encodes all but letters, digits and `-._~`. */
export function encodeStrictly(text: string): string {
  return text.replace(/[^\w.~-]+/g, encodeBytes);
}
