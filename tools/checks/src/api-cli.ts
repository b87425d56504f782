import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { apiReport } from "./api-report.js";
import { conclude, publishedPackages, REPOSITORY } from "./workspace.js";

const { update } = parseArgs({ options: { update: { type: "boolean" } } }).values;

const faults: string[] = [];
for (const each of publishedPackages()) {
  const name = `tools/checks/api/${each.id}.md`;
  const file = join(REPOSITORY, name);
  const report = await apiReport(each);
  if (update) writeFileSync(file, report);
  else if (!existsSync(file) || readFileSync(file, "utf8") !== report) {
    const { stdout } = spawnSync("git", ["diff", "--no-index", file, "-"], { input: report, encoding: "utf8" });
    faults.push(`${stdout}${name} is out of date. If the change is meant, run: npm run check:api -- --update`);
  }
}
conclude(faults, update ? "Wrote the API reports in tools/checks/api." : "The API matches its reports.");
