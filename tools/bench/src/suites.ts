import { withPostgresBlog } from "./blog/postgres.js";
import * as contenders from "./contenders.js";
import { measureIteration } from "./extras/iteration.js";
import { measureSoak } from "./extras/soak.js";
import { measureStartUp } from "./extras/start-up.js";
import { compare, type Comparison, type Run } from "./harness/compare.js";
import type { Need } from "./harness/machine.js";
import type { Figures } from "./harness/report.js";

interface Suite {
  needs?: Need[];
  /** Prints its results, and gives those that are CPU times. */
  measure(run: Run): Promise<Figures | void>;
}

function comparing(comparison: Comparison): Suite {
  return { needs: comparison.load ? ["wrk", "linux"] : [], measure: (run) => compare(run, comparison) };
}

/** These run when none is named. */
export const DEFAULT_SUITES = ["orm", "templates", "page", "plain"];

export const SUITES: Record<string, Suite> = {
  orm: comparing({ ops: ["get", "list", "all", "insert", "count"], contenders: contenders.orm }),
  templates: comparing({ ops: ["render"], contenders: contenders.templates }),
  page: comparing({ ops: ["request"], contenders: contenders.page, load: { path: "/?page=3", script: "pages.lua" } }),
  plain: comparing({ ops: ["request"], contenders: contenders.plain, load: { path: "/plain" } }),
  web: comparing({ ops: ["url", "request", "response", "responseRead"], contenders: contenders.web }),
  postgres: {
    needs: ["postgres"],
    measure: (run) =>
      withPostgresBlog(process.env.TEST_POSTGRES_URL!, 1, (url) =>
        // The contenders have to go before their database does.
        compare(run, { ops: ["list"], contenders: contenders.postgres, database: { DATABASE_URL: url } }).finally(() =>
          run.processes.stop(),
        ),
      ),
  },
  scale: comparing({ ops: ["all", "all-tenfold", "insert", "insert-tenfold"], contenders: contenders.scale }),
  iterate: { needs: ["linux"], measure: measureIteration },
  soak: { measure: measureSoak },
  startup: { measure: measureStartUp },
};
