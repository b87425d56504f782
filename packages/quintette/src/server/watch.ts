import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { join } from "node:path";

const CODE = /\.(?:[cm]?[jt]sx?|json)$|^\.env$/;
const NOT_CODE = /^(?:\..*|node_modules|dist|media|static|collected-static|templates)$/;

/**
 * Calls `onChange` for each change to the code under `root`, until the function it returns is called.
 * Folders are watched one by one, because a recursive watch would take in all of `node_modules`.
 */
export function watchCode(root: string, onChange: (file: string) => void): () => void {
  const watchers = new Map<string, FSWatcher>();

  function visit(folder: string): void {
    watchers.get(folder)?.close();
    try {
      const watcher = watch(folder, (_event, name) => name && changed(folder, name));
      watchers.set(
        folder,
        watcher.on("error", () => watcher.close()),
      );
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory() && !NOT_CODE.test(entry.name)) visit(join(folder, entry.name));
      }
    } catch (error) {
      // Folders come and go while editors and git work.
      if (!["ENOENT", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }

  function changed(folder: string, name: string): void {
    const path = join(folder, name);
    if (CODE.test(name)) onChange(path);
    else if (!NOT_CODE.test(name) && statSync(path, { throwIfNoEntry: false })?.isDirectory()) visit(path);
  }

  visit(root);
  return () => watchers.forEach((watcher) => watcher.close());
}
