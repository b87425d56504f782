import type { RequestHeaders } from "../request/headers.js";

export interface Version {
  etag: string;
  lastModified: string;
}

export function isNotModified(headers: RequestHeaders, { etag, lastModified }: Version): boolean {
  const tags = headers.get("if-none-match");
  if (tags !== null) return tags.split(",").some((tag) => ["*", etag, `W/${etag}`].includes(tag.trim()));
  return Date.parse(headers.get("if-modified-since") ?? "") >= Date.parse(lastModified);
}

/** The one range that was asked for, with `end` included. Several ranges, or a stale one, get the whole file. */
export function requestedRange(
  headers: RequestHeaders,
  version: Version,
  size: number,
): { start: number; end: number } | "unsatisfiable" | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.get("range") ?? "") ?? [];
  const condition = headers.get("if-range") ?? version.etag;
  if ((!first && !last) || (condition !== version.etag && condition !== version.lastModified)) return undefined;
  if (first && last && Number(last) < Number(first)) return undefined;
  const start = first ? Number(first) : Math.max(size - Number(last), 0);
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start < size ? { start, end } : "unsatisfiable";
}
