import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const repository = join(import.meta.dirname, "../..");

function project(root: string, name: string): TestProjectInlineConfiguration {
  const typeTests = join(root, "test/types/tsconfig.json");
  return {
    root,
    // Workspace packages resolve to their source, so tests need no build.
    ssr: { resolve: { conditions: ["@quintette/source", "node"] } },
    test: {
      name,
      include: ["test/**/*.test.ts"],
      // Loading models afresh for each of its many files would take longer than its tests do.
      isolate: name !== "models",
      testTimeout: 60_000,
      hookTimeout: 120_000,
      typecheck: { enabled: existsSync(typeTests), include: ["test/types/**/*.test-d.ts"], tsconfig: typeTests },
    },
  };
}

const projects = ["packages", "apps", "tools"].flatMap((group) =>
  readdirSync(join(repository, group))
    .filter((name) => existsSync(join(repository, group, name, "test")))
    .map((name) => project(join(repository, group, name), name)),
);

// Vitest would leave one core free, which on a machine with two is half of it.
export default defineConfig({ test: { projects, maxWorkers: availableParallelism() } });
