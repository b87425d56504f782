import { defineStandaloneCommand } from "../cli/command.js";
import { ADDRESS_OPTIONS, exportAddress, wholeNumber } from "../server/address.js";

export default defineStandaloneCommand({
  description: "Serves the site for production.",
  options: {
    ...ADDRESS_OPTIONS,
    workers: { type: "string", description: "How many processes serve. Default: 1." },
  },
  async run({ options, openProject, print, warn }) {
    const workers = wholeNumber("--workers", options.workers ?? "1", 1, 256);
    exportAddress(options);
    // Set before .env is read, so that a file meant for development cannot turn debug pages on.
    process.env.NODE_ENV ||= "production";
    const { serveProject } = await import("../server/serve-project.js");
    return serveProject({ project: await openProject(), print, warn }, workers);
  },
});
