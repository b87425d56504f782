import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exampleFaults } from "./docs.js";
import { conclude, publishedPackages, REPOSITORY } from "./workspace.js";

function allPages(): string[] {
  const docs = readdirSync(join(REPOSITORY, "docs"), { recursive: true, encoding: "utf8" });
  return [
    "README.md",
    ...docs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
    ...publishedPackages().map(({ id }) => `packages/${id}/README.md`),
  ];
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : allPages();
const faults = pages.flatMap((page) => {
  const path = join(REPOSITORY, page);
  if (!existsSync(path)) return [`${page} is missing.`];
  return exampleFaults(readFileSync(path, "utf8")).map((fault) => `${page}:${fault}`);
});
conclude(faults, `The examples of ${pages.length} pages compile.`);
