import { mkdir, readdir, readFile, stat } from "node:fs/promises";
import { dirname, join, posix, sep } from "node:path";
import { unescape } from "node:querystring";
import { HttpUsageError } from "../errors.js";
import { locate, unlessAbsent } from "./locate.js";
import { hashOf, type Manifest, MANIFEST_NAME, replaceFile, writeManifest } from "./manifest.js";
import { findReferences, mayHoldReferences, type Reference } from "./references.js";

/** The files that would be served, by name. The first folder that has a name wins. */
async function findSources(dirs: readonly string[]): Promise<Map<string, string>> {
  const sources = new Map<string, string>();
  for (const dir of dirs) {
    for (const entry of (await readdir(dir, { recursive: true }).catch(unlessAbsent)) ?? []) {
      const name = entry.split(sep).join("/");
      const file = sources.has(name) || name === MANIFEST_NAME ? undefined : await locate(dir, name);
      if (file) sources.set(name, file.path);
    }
  }
  return sources;
}

function withHash(name: string, hash: string): string {
  const extension = posix.extname(name);
  return `${name.slice(0, name.length - extension.length)}.${hash}${extension}`;
}

class Collector {
  private readonly hashes = new Map<string, string>();

  constructor(
    private readonly sources: Map<string, string>,
    private readonly root: string,
    private readonly baseUrl: string,
  ) {}

  /** Copies a file after those it refers to, so that a change in any of them changes its hash too. */
  async collect(name: string, referrers: readonly string[] = []): Promise<string> {
    const known = this.hashes.get(name);
    if (known) return known;
    const chain = [...referrers, name];
    if (referrers.includes(name)) {
      throw new HttpUsageError(
        "static_cycle",
        `Static files refer to each other in a circle: ${chain.join(" → ")}. Remove one link.`,
      );
    }
    const original = await readFile(this.sources.get(name)!);
    // Latin-1 keeps every byte as it is, whatever the file's real encoding.
    const content = mayHoldReferences(name)
      ? Buffer.from(await this.rewrite(name, original.toString("latin1"), chain), "latin1")
      : original;
    const hash = hashOf(content);
    const target = join(this.root, name);
    const hashedTarget = join(this.root, withHash(name, hash));
    await mkdir(dirname(target), { recursive: true });
    await replaceFile(target, original);
    if (!(await stat(hashedTarget).catch(unlessAbsent))) await replaceFile(hashedTarget, content);
    this.hashes.set(name, hash);
    return hash;
  }

  private async rewrite(name: string, text: string, chain: readonly string[]): Promise<string> {
    let rewritten = "";
    let position = 0;
    for (const reference of findReferences(name, text)) {
      const path = reference.url.split(/[?#]/, 1)[0]!;
      const target = this.targetOf(name, path, reference);
      if (target === undefined) continue;
      rewritten += text.slice(position, reference.start) + withHash(path, await this.collect(target, chain));
      position = reference.start + path.length;
    }
    return rewritten + text.slice(position);
  }

  private targetOf(name: string, path: string, { optional }: Reference): string | undefined {
    const isUnderBase = path.startsWith(this.baseUrl);
    if (!isUnderBase && /^(?:$|\/|%23|[a-z][a-z\d+.-]*:)/i.test(path)) return undefined;
    const decoded = unescape(Buffer.from(path.slice(isUnderBase ? this.baseUrl.length : 0), "latin1").toString());
    const target = posix.join(isUnderBase ? "" : posix.dirname(name), decoded);
    if (this.sources.has(target)) return target;
    if (optional) return undefined;
    throw new HttpUsageError(
      "missing_static_file",
      `${name} refers to "${path}", but no static folder has ${target}. Add the file or correct the reference.`,
    );
  }
}

/** Copies every static file into `root`, under its own name and a hashed one, and writes the manifest last. */
export async function collect(dirs: readonly string[], root: string, baseUrl: string): Promise<Manifest> {
  const overlap = dirs.find((dir) => join(root, sep).startsWith(join(dir, sep)) || dir.startsWith(join(root, sep)));
  if (overlap) {
    throw new HttpUsageError(
      "invalid_option",
      `The static root ${root} overlaps the source folder ${overlap}. Choose another root.`,
    );
  }
  const sources = await findSources(dirs);
  const collector = new Collector(sources, root, baseUrl);
  const manifest = new Map<string, string>();
  for (const name of sources.keys()) manifest.set(name, withHash(name, await collector.collect(name)));
  await mkdir(root, { recursive: true });
  await writeManifest(root, manifest);
  return manifest;
}
