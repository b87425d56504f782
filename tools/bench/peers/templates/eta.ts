import { Eta } from "eta";
import type { Templates } from "../../src/blog/contender.js";
import { day } from "../../src/blog/data.js";

const eta = new Eta({ views: `${import.meta.dirname}/views`, cache: true });

export default { render: (context) => eta.render("./list", { day, ...context }) } satisfies Templates;
