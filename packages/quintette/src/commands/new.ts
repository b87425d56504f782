import { randomBytes } from "node:crypto";
import { basename, resolve } from "node:path";
import { defineStandaloneCommand } from "../cli/command.js";
import { projectManifest, projectName } from "../scaffold/manifest.js";
import { findOrigin } from "../scaffold/origin.js";
import { starterFiles, writeFolder } from "../scaffold/starter-files.js";

export default defineStandaloneCommand({
  description: "Makes a project with accounts, the admin and a first page.",
  positionals: [{ name: "folder", description: "A new or empty folder, such as mysite.", required: true }],
  options: {
    from: {
      type: "string",
      description: "A git URL or a folder of tarballs to get Quintette from. Default: where this copy came from.",
    },
  },
  run({ options, positionals: [folder = "."], print }) {
    const target = resolve(folder);
    const name = projectName(basename(target));
    const origin = findOrigin(options.from);
    writeFolder(target, {
      ...starterFiles("project", { name, secretKey: randomBytes(48).toString("base64url") }),
      ...origin.files,
      "package.json": projectManifest(name, origin.dependencies),
    });
    print(`Made a project in ${target}. It gets Quintette from ${origin.description}. To run it:\n`);
    if (target !== process.cwd()) print(`  cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`);
    print("  npm install\n  npm start");
  },
});
