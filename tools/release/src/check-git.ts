// Installs the last commit from git, as a user would, and makes a project with it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publishedPackages, REPOSITORY } from "@quintette/checks/workspace";
import { run, scratchFolder, write } from "./run.js";
import { checkProject, installProject, newProject, npmInstall, QUINTETTE } from "./starter.js";

const scratch = scratchFolder();
const installation = write(join(scratch, "from-git/package.json"), {});

console.log("Installing from git, which builds every package.");
await npmInstall(installation, `git+${pathToFileURL(REPOSITORY).href}`);
const imports = publishedPackages().map(({ manifest }) => `import "${manifest.name}";`);
await run(installation, [process.execPath, "--input-type=module", "--eval", imports.join("")]);
console.log(`Every package imports. quintette is ${(await run(installation, [...QUINTETTE, "--version"])).trim()}.`);

console.log("Making a project, which installs from git again.");
const project = await newProject(installation, scratch);
await installProject(project);
await checkProject(project);
console.log("The project serves its pages, compiles and passes its tests.");
