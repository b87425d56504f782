import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeTemplate } from "./decode.js";

/** One place that holds templates. */
export interface Loader {
  /** The template's text, or undefined if it is not here. */
  read(name: string): string | undefined;
  /** Where the template would be, for the list of places tried. */
  describe(name: string): string;
  /** Every template's name, for `check`. */
  list?(): Iterable<string>;
}

const NOT_THERE = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP"]);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== "" && way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Reads templates from a folder. Neither a name nor a symbolic link can lead out of it. */
export function folderLoader(folder: string | URL): Loader {
  const root = resolve(folder instanceof URL ? fileURLToPath(folder) : folder);
  const fileFor = (name: string): string | undefined => {
    const path = resolve(root, name);
    if (name.includes("\0") || !isInside(root, path)) return undefined;
    try {
      return isInside(realpathSync(root), realpathSync(path)) && statSync(path).isFile() ? path : undefined;
    } catch (error) {
      if (NOT_THERE.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw error;
    }
  };
  return {
    read(name) {
      const path = fileFor(name);
      return path && decodeTemplate(readFileSync(path), path);
    },
    describe: (name) => (isInside(root, resolve(root, name)) ? join(root, name) : `${root} (the name leads out of it)`),
    list() {
      const paths = existsSync(root) ? readdirSync(root, { recursive: true, encoding: "utf8" }) : [];
      const names = paths.map((path) => path.replaceAll(sep, "/")).sort();
      return names.filter((name) => !/(^|\/)\.|~$/.test(name) && fileFor(name));
    },
  };
}

/**
 * Holds templates in an object, by name.
 *
 * @example
 * const engine = new Engine({ loaders: [memoryLoader({ "hello.html": "Hello, {{ name }}" })] });
 */
export function memoryLoader(templates: Readonly<Record<string, string>>): Loader {
  return {
    read: (name) => (Object.hasOwn(templates, name) ? templates[name] : undefined),
    describe: (name) => `${name} (in memory)`,
    list: () => Object.keys(templates),
  };
}
