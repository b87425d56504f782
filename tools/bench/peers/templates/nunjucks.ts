import nunjucks from "nunjucks";
import type { Templates } from "../../src/blog/contender.js";
import { day } from "../../src/blog/data.js";

const env = nunjucks.configure(`${import.meta.dirname}/views`, { autoescape: true }).addFilter("day", day);

export default { render: (context) => env.render("list.njk", context) } satisfies Templates;
