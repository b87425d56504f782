import { InvalidCursor } from "../errors.js";
import type { CursorKey } from "./source.js";

/** A place to go on from. With no key, it is the start or, going backwards, the end. */
export interface Position {
  backwards: boolean;
  key: CursorKey | undefined;
}

export function encodeCursor({ backwards, key }: Position, ordering: readonly string[]): string {
  return Buffer.from(JSON.stringify([ordering.join(), backwards, ...(key ?? [])])).toString("base64url");
}

function parse(cursor: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(cursor, "base64url").toString());
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

export function decodeCursor(cursor: string, ordering: readonly string[]): Position {
  const [madeFor, backwards, ...key] = parse(cursor);
  const isFlat = key.every((part) => part === null || typeof part !== "object");
  if (madeFor !== ordering.join() || typeof backwards !== "boolean" || !isFlat) throw new InvalidCursor();
  return { backwards, key: key.length > 0 ? (key as CursorKey) : undefined };
}
