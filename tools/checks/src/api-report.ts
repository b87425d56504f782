import { join, posix, resolve, sep } from "node:path";
import { format } from "prettier";
import ts from "typescript";
import { createProgram } from "./compiler.js";
import type { Package } from "./workspace.js";

const printer = ts.createPrinter({ removeComments: true });

const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, "en");

const isAugmentation = (node: ts.Node): boolean =>
  ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");

const isTopLevel = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) || (ts.isSourceFile(node.parent) && !isAugmentation(node));

function print(node: ts.Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  const bare = text
    .replace(/^(?:export )?(?:declare )?/, "")
    .replace(/^ *(?:#private|private (?:\w+ )*\w+\??);\n/gm, "")
    // The bundler's names for the other packages.
    .replace(/\b_quintette_\w+\./g, "");
  return ts.isVariableDeclaration(node) ? `const ${bare};` : bare;
}

/** Reads the built declarations of one package. */
class Surface {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  /** What has been printed, or will be under an entry. */
  readonly #seen = new Set<ts.Symbol>();
  readonly #reached = new Set<ts.Symbol>();

  constructor(
    private readonly folder: string,
    entries: readonly string[],
  ) {
    this.#program = createProgram(folder, entries);
    this.#checker = this.#program.getTypeChecker();
  }

  /** The names that an entry exports, and the declarations of those that no earlier entry has. */
  entry(path: string): { values: string[]; types: string[]; code: string[] } {
    const file = this.#program.getSourceFile(path);
    if (!file) throw new Error(`${path} is missing. Build the packages first: npm run build`);
    const module = this.#checker.getSymbolAtLocation(file);
    const listing = { values: [] as string[], types: [] as string[], code: [] as string[] };
    for (const exported of module ? this.#checker.getExportsOfModule(module).toSorted(byName) : []) {
      const symbol = this.#resolve(exported);
      const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
      (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly ? listing.values : listing.types).push(exported.name);
      if (!this.#seen.has(symbol)) listing.code.push(...this.#declare(symbol));
      if (symbol.name !== exported.name) listing.code.push(`export { ${symbol.name} as ${exported.name} };`);
    }
    return listing;
  }

  /** Its `declare module` blocks. */
  augmentations(): string[] {
    return this.#program
      .getSourceFiles()
      .filter((file) => this.#isOwn(file))
      .flatMap((file) => file.statements.filter(isAugmentation))
      .map((node) => `declare ${this.#follow(node)}`)
      .sort();
  }

  /** What the declarations so far mention and no entry exports. Changing it changes the exports too. */
  unexported(): string[] {
    const printed = new Map<ts.Symbol, string[]>();
    // A set's iterator also visits what is added on the way.
    for (const symbol of this.#reached) if (!this.#seen.has(symbol)) printed.set(symbol, this.#declare(symbol));
    return [...printed].sort(([a], [b]) => byName(a, b)).flatMap(([, code]) => code);
  }

  #isOwn(file: ts.SourceFile): boolean {
    return resolve(file.fileName).startsWith(join(this.folder, "dist") + sep);
  }

  #resolve(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  #declare(symbol: ts.Symbol): string[] {
    this.#seen.add(symbol);
    const own = (symbol.declarations ?? []).filter((node) => this.#isOwn(node.getSourceFile()) && isTopLevel(node));
    return own.map((node) => this.#follow(node));
  }

  #follow(declaration: ts.Node): string {
    const visit = (node: ts.Node): void => {
      const symbol = ts.isIdentifier(node) && this.#checker.getSymbolAtLocation(node);
      if (symbol) this.#reached.add(this.#resolve(symbol));
      node.forEachChild(visit);
    };
    visit(declaration);
    return print(declaration);
  }
}

const fenced = (code: string[]): string[] => (code.length > 0 ? [`\`\`\`ts\n${code.join("\n\n")}\n\`\`\``] : []);

const section = (title: string, code: string[]): string[] => (code.length > 0 ? [`## ${title}`, ...fenced(code)] : []);

const list = (label: string, names: string[]): string[] =>
  names.length > 0 ? [`${label} (${names.length}): ${names.map((name) => `\`${name}\``).join(", ")}`] : [];

/** Every export of a built package with its signature, in Markdown. Comments and private members are left out. */
export function apiReport({ folder, manifest }: Package): Promise<string> {
  const entries = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
    typeof target === "string" ? [] : [{ name: posix.join(manifest.name, subpath), path: join(folder, target.types) }],
  );
  const surface = new Surface(
    folder,
    entries.map(({ path }) => path),
  );
  const parts = [
    `# The API of ${manifest.name}`,
    "Written by `npm run check:api -- --update`. A change here is a change to the public API, and needs a changeset.",
    ...entries.flatMap(({ name, path }) => {
      const { values, types, code } = surface.entry(path);
      return [`## \`${name}\``, ...list("Values", values), ...list("Types", types), ...fenced(code)];
    }),
    ...section("Added to other modules", surface.augmentations()),
    ...section("Not exported, but part of the signatures above", surface.unexported()),
  ];
  return format(parts.join("\n\n"), { parser: "markdown", printWidth: 120 });
}
