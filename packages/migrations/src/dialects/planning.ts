export { lockWarnings, planningDialect } from "./postgres/planning.js";
