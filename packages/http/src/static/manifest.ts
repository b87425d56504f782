import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { HttpUsageError } from "../errors.js";
import { unlessAbsent } from "./locate.js";

/** The hashed name of each file. On disk it has the name and format of Django's manifest. */
export type Manifest = ReadonlyMap<string, string>;

export const MANIFEST_NAME = "staticfiles.json";

export function hashOf(content: string | Uint8Array): string {
  return createHash("md5").update(content).digest("hex").slice(0, 12);
}

export function readManifest(root: string): Manifest | undefined {
  const path = join(root, MANIFEST_NAME);
  try {
    return new Map(Object.entries((JSON.parse(readFileSync(path, "utf8")) as { paths: Record<string, string> }).paths));
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) return unlessAbsent(error);
    throw new HttpUsageError("bad_manifest", `${path} is not a manifest of static files. Run collectstatic again.`);
  }
}

/** Replaces a file in one step, so that a running server never reads half of it. */
export async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  await writeFile(partial, content);
  await rename(partial, path);
}

export function writeManifest(root: string, manifest: Manifest): Promise<void> {
  const paths = Object.fromEntries([...manifest].sort(([a], [b]) => (a < b ? -1 : 1)));
  const content = { paths, version: "1.1", hash: hashOf(JSON.stringify(paths)) };
  return replaceFile(join(root, MANIFEST_NAME), `${JSON.stringify(content, null, 2)}\n`);
}
