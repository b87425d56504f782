// Serves the site, and answers each line on its input with its address and its memory after a collection.
import { createInterface } from "node:readline";
import { serve } from "@quintette/http";
import { loadProject } from "quintette";

const project = await loadProject(import.meta.dirname);
const { url } = await serve(project.handler, { host: "127.0.0.1", port: 0 });
createInterface({ input: process.stdin }).on("line", () => {
  gc!();
  console.log(JSON.stringify({ url, ...process.memoryUsage() }));
});
