import { withTimeZone } from "@quintette/fields";
import type { ExpectedQuery, Observed, QueryCase } from "../orm/cases.js";
import { withClockAt } from "../orm/clock.js";
import { Differences } from "../orm/differences.js";
import { errorToTagged, matches, toTagged } from "../orm/outcome.js";
import { openSite, type Site } from "../orm/site.js";
import { applySteps } from "../orm/steps.js";
import { readCases, type Suite } from "../suite.js";

async function observe({ library, database }: Site, query: ExpectedQuery): Promise<Observed> {
  let statements = 0;
  const stopCounting = database.onQuery(() => statements++);
  try {
    const value = await (await applySteps(library, query)).value;
    return { outcome: toTagged(value), detail: "", statements };
  } catch (error) {
    return { outcome: errorToTagged(error), detail: ` (${(error as Error).message})`, statements };
  } finally {
    stopCounting();
  }
}

/** Django's answer on this database, or its answers on the others when this one was not recorded. */
function answersTo(query: ExpectedQuery, dialect: string): unknown[] {
  const { resultByDatabase, error, codes, result } = query;
  if (!resultByDatabase) return [error ? { $error: error, ...(codes && { codes }) } : result];
  return dialect in resultByDatabase ? [resultByDatabase[dialect]] : Object.values(resultByDatabase);
}

async function replay(site: Site, testCase: QueryCase, differences: Differences): Promise<void> {
  const problems: string[] = [];
  for (const query of [testCase, ...(testCase.then ?? [])]) {
    const observed = await observe(site, query);
    const { outcome, detail, statements } = observed;
    const answers = answersTo(query, site.database.dialect.name);
    const steps = `${query.model} ${JSON.stringify(query.steps)}`;
    if (answers.some((answer) => matches(outcome, answer, query))) {
      if (answers.length > 1) differences.noteUnrecorded(testCase.id);
    } else if (!differences.explain(testCase.id, observed, answers)) {
      const expected = answers.map((answer) => JSON.stringify(answer)).join(" or ");
      problems.push(`${steps}\n  expected ${expected}\n  got      ${JSON.stringify(outcome)}${detail}`);
    }
    if (statements > (query.queries ?? Infinity)) {
      problems.push(`${steps}\n  took ${statements} statements, and Django takes ${query.queries}`);
    }
  }
  if (problems.length > 0) throw new Error(problems.join("\n"));
}

const suite: Suite = {
  usesDatabase: true,
  async *checks({ dir, databaseUrl }) {
    const cases = readCases<QueryCase>(dir, "orm-queries");
    const site = await openSite(dir, databaseUrl);
    const differences = new Differences(site.database.dialect.name);
    try {
      for (const testCase of cases) {
        const { id, timeZone, now, writes } = testCase;
        const plain = (): Promise<void> => withClockAt(now?.$datetime, () => replay(site, testCase, differences));
        const zoned = (): Promise<void> => (timeZone ? withTimeZone(timeZone, plain) : plain());
        yield { id, run: () => (writes ? site.undoing(zoned) : zoned()) };
      }
      for (const line of differences.report()) console.log(`NOTE orm-queries: ${line}`);
    } finally {
      await site.close();
    }
  },
};

export default suite;
