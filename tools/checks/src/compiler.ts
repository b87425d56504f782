import { dirname, resolve } from "node:path";
import ts from "typescript";

/** What a strict project of a user's would have. Packages resolve to their built declarations. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts"],
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ["node"],
  strict: true,
  noImplicitOverride: true,
  verbatimModuleSyntax: true,
  noEmit: true,
};

// Parsing the libraries is most of the work, so programs share them.
const parsed = new Map<string, ts.SourceFile | undefined>();

/** A program of `roots`, as seen from `folder`. The files of `memory`, by their full paths, need not be on disk. */
export function createProgram(
  folder: string,
  roots: readonly string[],
  memory: ReadonlyMap<string, string> = new Map(),
): ts.Program {
  const disk = ts.createCompilerHost(OPTIONS);
  return ts.createProgram(roots, OPTIONS, {
    ...disk,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getCurrentDirectory: () => folder,
    fileExists: (path) => memory.has(resolve(path)) || disk.fileExists(path),
    directoryExists: (path) =>
      ts.sys.directoryExists(path) || [...memory.keys()].some((file) => dirname(file).startsWith(resolve(path))),
    getSourceFile(path, language) {
      const text = memory.get(resolve(path));
      if (text !== undefined) return ts.createSourceFile(path, text, language);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, language));
      return parsed.get(path);
    },
  });
}

export interface TypeFault {
  file: string;
  line: number;
  message: string;
}

/** The errors in those files of a program that `isChecked` picks. */
export function typeFaults(program: ts.Program, isChecked: (file: string) => boolean): TypeFault[] {
  const files = program.getSourceFiles().filter(({ fileName }) => isChecked(resolve(fileName)));
  return [
    ...program.getOptionsDiagnostics(),
    ...files.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
  ].map(({ file, start = 0, messageText }) => ({
    file: file?.fileName ?? "",
    line: (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  }));
}
