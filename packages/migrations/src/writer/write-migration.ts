import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { MigrationError } from "../errors.js";
import type { MigrationNode } from "../graph/migration.js";
import { PACKAGE, type Step } from "../operations/operation.js";
import { layOut, prefixed, type Source } from "./layout.js";
import { toSource } from "./to-source.js";

/** A migration file that has been made. */
export interface MigrationFile {
  readonly app: string;
  readonly name: string;
  readonly path: string;
  readonly source: string;
  /** What each operation does, in words. */
  readonly operations: readonly string[];
  /** What destroys data or holds a long lock, with the safer way. */
  readonly warnings: readonly string[];
}

/** Where to find an operation that holds code, which cannot be written out again. */
export type Borrowed = ReadonlyMap<Step, { name: string; index: number }>;

class Imports {
  readonly #locals = new Map<string, Map<string, string>>();
  readonly #taken = new Set<string>();

  constructor(private readonly folder: string) {}

  readonly use = (module: string, name: string): string => {
    const specifier = this.#specifier(module);
    const locals = this.#locals.get(specifier) ?? new Map<string, string>();
    this.#locals.set(specifier, locals);
    if (!locals.has(name)) {
      const base = name === "default" ? "original" : name;
      let local = base;
      for (let count = 2; this.#taken.has(local); count++) local = `${base}${count}`;
      this.#taken.add(local);
      locals.set(name, local);
    }
    return locals.get(name)!;
  };

  lines(): string[] {
    const rank = (specifier: string): string => (specifier.startsWith(".") ? "1" : "0") + specifier;
    return [...this.#locals]
      .sort(([first], [second]) => (rank(first) < rank(second) ? -1 : 1))
      .map(([specifier, locals]) => {
        const items = [...locals].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
        items.sort((first, second) => first.localeCompare(second, "en"));
        return `${layOut({ open: "import {", items, close: "}" })} from ${JSON.stringify(specifier)};`;
      });
  }

  #specifier(module: string): string {
    if (!module.startsWith("file:")) return module;
    const path = relative(this.folder, fileURLToPath(module))
      .split(sep)
      .join("/")
      .replace(/\.(m?)ts$/, ".$1js");
    return path.startsWith(".") ? path : `./${path}`;
  }
}

function migrationSource(node: MigrationNode, folder: string, borrowed?: Borrowed): string {
  const imports = new Imports(folder);
  const entries: Source[] = [];
  const add = (name: string, value: unknown): number =>
    entries.push(prefixed(`${name}: `, toSource(value, imports.use)));
  if (node.initial && node.dependencies.some((key) => key.startsWith(`${node.app}.`))) add("initial", true);
  if (!node.atomic) add("atomic", false);
  if (node.replaces.length > 0) add("replaces", node.replaces);
  add("dependencies", node.dependencies);
  const items = node.steps.map((step) => {
    if (step.call) return toSource({ deconstruct: () => step.call }, imports.use);
    const { name, index } = borrowed!.get(step)!;
    return `...${imports.use(`./${name}.js`, "default")}.operations.slice(${index}, ${index + 1})`;
  });
  entries.push({ open: "operations: [", items, close: "]", broken: items.length > 1 });
  const body = layOut({
    open: `export default ${imports.use(PACKAGE, "defineMigration")}({`,
    items: entries,
    close: "})",
    broken: true,
  });
  return `${imports.lines().join("\n")}\n\n${body};\n`;
}

export function toFile(
  node: MigrationNode,
  folder: string,
  warnings: readonly string[] = [],
  borrowed?: Borrowed,
): MigrationFile {
  const { app, name, steps } = node;
  const source = migrationSource(node, folder, borrowed);
  return {
    app,
    name,
    path: join(folder, `${name}.ts`),
    source,
    operations: steps.map((step) => step.description),
    warnings,
  };
}

export function saveFiles(files: readonly MigrationFile[]): void {
  for (const { path, source } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, source, { flag: "wx" });
  }
}

/** Gives `0003_words`, numbered after the migrations that an app has. */
export function nextName(existing: readonly { name: string }[], words: string): string {
  const numbers = existing.flatMap(({ name }) => /^(\d+)(?:_squashed_(\d+))?/.exec(name)?.slice(1) ?? []);
  return numberedName(Math.max(0, ...numbers.map((each) => Number(each ?? 0))) + 1, words);
}

export function numberedName(number: number, words: string): string {
  if (/^[\p{L}\d_-]{1,200}$/u.test(words)) return `${String(number).padStart(4, "0")}_${words}`;
  throw new MigrationError(
    "invalid_option",
    `"${words}" cannot name a migration. Use up to 200 letters, digits, "_" and "-".`,
  );
}
