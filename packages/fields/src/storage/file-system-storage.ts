import { constants, type Stats } from "node:fs";
import { chmod, copyFile, link, mkdir, open, readdir, realpath, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve, sep } from "node:path";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { StorageError } from "../errors/errors.js";
import { candidateNames, checkName } from "./names.js";
import { chunksOf, type FileContent, holdErrors, type Storage } from "./storage.js";

export interface FileSystemStorageOptions {
  /** The folder that holds the files. It is made when the first one is saved. */
  readonly location: string | URL;
  /** The address at which that folder is served. */
  readonly baseUrl?: string;
  /** The permissions of new files. The default is `0o644`. */
  readonly fileMode?: number;
}

const PARTIAL = ".partial-";

function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}

function ifMissing(error: unknown): undefined {
  if (!hasCode(error, "ENOENT", "ENOTDIR", "ENAMETOOLONG")) throw error;
  return undefined;
}

/** Gives a finished file its name, unless the name is taken. Both happen in one step, so racing saves cannot clash. */
async function claim(finished: string, target: string): Promise<boolean> {
  try {
    await link(finished, target).catch((error: unknown) => {
      // Some mounted volumes have no hard links.
      if (!hasCode(error, "EPERM", "ENOTSUP", "ENOSYS")) throw error;
      return copyFile(finished, target, constants.COPYFILE_EXCL);
    });
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST")) return false;
    throw error;
  }
}

/**
 * Keeps files in a folder. A file appears whole or not at all, and never replaces another.
 *
 * @example
 * const storage = new FileSystemStorage({ location: "media", baseUrl: "/media/" });
 * storage.url(await storage.save("notes/hello.txt", "Hello")); // "/media/notes/hello.txt"
 */
export class FileSystemStorage implements Storage {
  /** An absolute path. */
  readonly location: string;
  readonly baseUrl: string | undefined;
  readonly #fileMode: number;

  constructor({ location, baseUrl, fileMode = 0o644 }: FileSystemStorageOptions) {
    this.location = resolve(location instanceof URL ? fileURLToPath(location) : location);
    this.baseUrl = baseUrl === undefined || baseUrl.endsWith("/") ? baseUrl : `${baseUrl}/`;
    this.#fileMode = fileMode;
  }

  /** The absolute path of a name. */
  path(name: string): string {
    return join(this.location, checkName(name));
  }

  async save(name: string, content: FileContent, options: { readonly maxLength?: number } = {}): Promise<string> {
    holdErrors(content);
    const names = candidateNames(name, options.maxLength);
    let candidate = names.next().value;
    const folder = dirname(await this.#confined(candidate));
    await mkdir(folder, { recursive: true });
    const partial = join(folder, PARTIAL + crypto.randomUUID());
    try {
      await writeFile(partial, chunksOf(content), { flag: "wx", mode: 0o600, flush: true });
      await chmod(partial, this.#fileMode);
      while (!(await claim(partial, this.path(candidate)))) candidate = names.next().value;
      return candidate;
    } finally {
      await rm(partial, { force: true });
    }
  }

  async open(name: string): Promise<Readable> {
    await this.#existing(name);
    return (await open(this.path(name))).createReadStream();
  }

  async size(name: string): Promise<number> {
    return (await this.#existing(name)).size;
  }

  async modifiedTime(name: string): Promise<Date> {
    return (await this.#existing(name)).mtime;
  }

  async exists(name: string): Promise<boolean> {
    return (await this.#find(name)) !== undefined;
  }

  async delete(name: string): Promise<void> {
    if (await this.exists(name)) await rm(this.path(name), { force: true });
  }

  /** The names in a folder, sorted. A folder that does not exist is empty. */
  async list(folder = ""): Promise<{ folders: string[]; files: string[] }> {
    const path = folder === "" ? this.location : await this.#confined(folder.replace(/\/$/, ""));
    const entries = (await readdir(path, { withFileTypes: true }).catch(ifMissing)) ?? [];
    const names = (folders: boolean): string[] =>
      entries
        .filter((entry) => entry.isDirectory() === folders && !entry.name.startsWith(PARTIAL))
        .map(({ name }) => name)
        .sort();
    return { folders: names(true), files: names(false) };
  }

  url(name: string): string {
    if (this.baseUrl === undefined) {
      throw new StorageError(
        "no_base_url",
        `The storage in ${this.location} has no address. Give it a baseUrl, such as "/media/".`,
      );
    }
    return this.baseUrl + checkName(name).split("/").map(encodeURIComponent).join("/").replaceAll("'", "%27");
  }

  async #find(name: string): Promise<Stats | undefined> {
    const found = await stat(await this.#confined(name)).catch(ifMissing);
    return found?.isFile() ? found : undefined;
  }

  async #existing(name: string): Promise<Stats> {
    const found = await this.#find(name);
    if (!found) throw new StorageError("file_not_found", `There is no file "${name}" in ${this.location}.`);
    return found;
  }

  /** The path of a name, once it is known that no symbolic link along it leads out of the storage. */
  async #confined(name: string): Promise<string> {
    const path = this.path(name);
    for (let part = path; part !== this.location; part = dirname(part)) {
      const real = await realpath(part).catch(ifMissing);
      if (real === undefined) continue;
      if (join(real, sep).startsWith(join(await realpath(this.location), sep))) break;
      throw new StorageError("unsafe_file_name", `"${name}" follows a link that leads out of ${this.location}.`);
    }
    return path;
  }
}
