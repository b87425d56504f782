import { Edge } from "edge.js";
import type { Templates } from "../../src/blog/contender.js";
import { day } from "../../src/blog/data.js";

const edge = Edge.create({ cache: true }).mount(new URL("views", import.meta.url));
edge.global("day", (date: Date & { toJSDate?(): Date }) => day(date.toJSDate?.() ?? date)); // Lucid gives Luxon dates

export default { render: (context) => edge.renderSync("list", context) } satisfies Templates;
