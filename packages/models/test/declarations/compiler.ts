import { existsSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

// These tests read what tsup built, as users do. `npm test` builds first.
for (const root of ["../..", "../../../fields"]) {
  const path = join(import.meta.dirname, root, "dist/index.d.ts");
  if (!existsSync(path)) throw new Error(`${path} is missing. Run the build first.`);
}

export const pathOf = (name) => join(import.meta.dirname, name);

const options = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts"],
  module: ts.ModuleKind.NodeNext,
  types: ["node"],
  strict: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
};

// Shared, so that the libraries are parsed once.
const documents = ts.createDocumentRegistry();

/** Compiles files that exist only in memory, by name, as though they were in this folder. */
export function compile(sources: Record<string, string>, more: ts.CompilerOptions = {}) {
  const files = new Map(Object.entries(sources).map(([name, text]) => [pathOf(name), text]));
  const readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => ({ ...options, ...more }),
    getScriptFileNames: () => [...files.keys()],
    getScriptVersion: (path) => files.get(path) ?? "",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ""),
    getCurrentDirectory: () => import.meta.dirname,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (path) => files.has(path) || ts.sys.fileExists(path),
    realpath: (path) => ts.sys.realpath!(path),
    readFile,
  };
  const service = ts.createLanguageService(host, documents);
  const errors = () =>
    [...files.keys()]
      .flatMap((path) => [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)])
      .map(({ file, start = 0, messageText }) => {
        const line = file!.getLineAndCharacterOfPosition(start).line + 1;
        return `${file!.fileName}:${line} ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
      });
  return { service, errors };
}

/** The files of the type tests, by their names from here. */
export function typeTests(...names: string[]) {
  return Object.fromEntries(names.map((name) => [`../types/${name}`, ts.sys.readFile(pathOf(`../types/${name}`))!]));
}
