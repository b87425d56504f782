import { join } from "node:path";
import { importFaults } from "./imports.js";

const faults = importFaults(join(import.meta.dirname, "../../.."));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
