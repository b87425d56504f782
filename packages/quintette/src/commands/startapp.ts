import { join } from "node:path";
import { defineStandaloneCommand } from "../cli/command.js";
import { UsageError } from "../errors.js";
import { requireRoot } from "../project/load.js";
import { starterFiles, writeFolder } from "../scaffold/starter-files.js";

const BUILT_IN_LABELS = ["admin", "auth", "contenttypes", "flatpages", "sessions", "sites"];
const PROJECT_FOLDERS = ["media", "node_modules", "static", "templates", "test", "vendor"];

function checkLabel(label: string): void {
  if (!/^[a-z][a-z0-9_]*$/.test(label)) {
    throw new UsageError(`"${label}" cannot name an app. Start with a letter, and use only a-z, 0-9 and _.`);
  }
  const taken = [...BUILT_IN_LABELS, ...PROJECT_FOLDERS];
  if (taken.includes(label)) {
    throw new UsageError(`"${label}" is taken by a built-in app or folder. Choose none of: ${taken.join(", ")}.`);
  }
}

export default defineStandaloneCommand({
  description: "Makes a folder for a new app, with its models, URLs and views.",
  positionals: [{ name: "label", description: "It names the folder and starts the tables' names.", required: true }],
  run({ positionals: [label = ""], print }) {
    checkLabel(label);
    const folder = join(requireRoot(), label);
    const name = label.replace(/_+(.?)/g, (_all, letter: string) => letter.toUpperCase());
    writeFolder(folder, starterFiles("app", { label, name }));
    print(`Made ${folder}. To use it, add to quintette.config.ts:

  import { ${name}App } from "./${label}/app.js";
  import * as ${name}Views from "./${label}/views.js";

  apps: [${name}App, …],
  routes: urls.bind({ ${label}: ${name}Views, … }),

and to urls.ts:

  import { ${name}Urls } from "./${label}/urls.js";

  path("${label}/", include(${name}Urls)),`);
  },
});
