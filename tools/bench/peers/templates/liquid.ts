import { Liquid } from "liquidjs";
import type { Templates } from "../../src/blog/contender.js";
import { day } from "../../src/blog/data.js";

const liquid = new Liquid({ root: `${import.meta.dirname}/views`, cache: true, outputEscape: "escape" });
liquid.registerFilter("day", day);

export default { render: (context) => liquid.renderFileSync("list.liquid", context) } satisfies Templates;
