export * from "./accounts.js";
export * from "./contact.js";
export * from "./lists.js";
export * from "./reading.js";
export * from "./topics.js";
export * from "./writing.js";
