import { importFaults } from "./imports.js";
import { conclude, REPOSITORY } from "./workspace.js";

conclude(importFaults(REPOSITORY), "Imports follow the package table.");
