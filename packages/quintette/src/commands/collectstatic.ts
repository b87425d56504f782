import { defineCommand } from "../cli/command.js";

export default defineCommand({
  description: "Copies the static files into one folder, with hashed names.",
  async run({ project, print }) {
    const { size } = await project.staticFiles.collect();
    print(`Collected ${size} static file${size === 1 ? "" : "s"}.`);
  },
});
