export { createDatabase, describeEachDatabase } from "./databases.js";
export type { DatabaseKind, ScratchDatabase, TestDatabase } from "./databases.js";
export { temporaryFolder } from "./temporary-folder.js";
export { Visitor } from "./visitor.js";
