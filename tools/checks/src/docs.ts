import { join } from "node:path";
import ts from "typescript";
import { createProgram, typeFaults } from "./compiler.js";
import { type CodeBlock, codeBlocks } from "./markdown.js";

// Examples are compiled as though they were here, so they can import what this package depends on.
const HOME = join(import.meta.dirname, "../examples");

/** Blanks what an earlier block has imported already. Everything else keeps its place. */
function mergeImports(code: string): string {
  const source = ts.createSourceFile("page.ts", code, ts.ScriptTarget.Latest);
  const seen = new Set<string>();
  let merged = code;
  for (const statement of source.statements.filter(ts.isImportDeclaration)) {
    const bindings = statement.importClause?.namedBindings;
    const parts = bindings && ts.isNamedImports(bindings) ? bindings.elements : [statement];
    for (const part of parts) {
      const key = `${part.getText(source).replace(/^type /, "")} from ${statement.moduleSpecifier.getText(source)}`;
      if (seen.has(key)) {
        const [start, end] = [part.getStart(source), code[part.end] === "," ? part.end + 1 : part.end];
        merged = merged.slice(0, start) + merged.slice(start, end).replace(/[^\n]/g, " ") + merged.slice(end);
      }
      seen.add(key);
    }
  }
  return merged;
}

/** Each block stays on the lines that it has in the page, so errors point there. */
function moduleOf(blocks: readonly CodeBlock[]): string {
  let text = "";
  for (const { line, code } of blocks) text += "\n".repeat(line - text.split("\n").length) + code;
  return mergeImports(text);
}

/**
 * Compiles the TypeScript blocks of a page, and gives each error as `line: message`. The blocks are one module, except
 * that a block whose first line is `// path/name.ts` belongs to that file.
 */
export function exampleFaults(markdown: string): string[] {
  const byFile = new Map<string, CodeBlock[]>();
  for (const block of codeBlocks(markdown).filter(({ language }) => language === "ts")) {
    const path = join(HOME, block.file?.endsWith(".ts") ? block.file : "the-page.ts");
    byFile.set(path, [...(byFile.get(path) ?? []), block]);
  }
  if (byFile.size === 0) return [];
  const modules = new Map([...byFile].map(([path, blocks]) => [path, moduleOf(blocks)]));
  const program = createProgram(HOME, [...modules.keys()], modules);
  return typeFaults(program, (file) => modules.has(file)).map(({ line, message }) => `${line}: ${message}`);
}
