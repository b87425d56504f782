import type { Timing } from "../worker/protocol.js";

/** The rounds of one contender on one operation. */
export interface Measured {
  op: string;
  contender: string;
  rounds: Timing[];
}

/** CPU microseconds, by `<suite>/<operation>` and then by contender. */
export type Figures = Record<string, Record<string, number>>;

export const figure = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en");
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** The best round is the figure: on a shared host even CPU time swings by half between rounds. */
const best = ({ rounds }: Measured): number => Math.min(...rounds.map(({ cpu }) => cpu));

export function table(heads: string[], rows: string[][]): string {
  return [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function figuresOf(suite: string, all: Measured[]): Figures {
  const figures: Figures = {};
  for (const each of all) (figures[`${suite}/${each.op}`] ??= {})[each.contender] = best(each);
  return figures;
}

export function timingTable(all: Measured[]): string {
  const rows = all.map((each) => {
    const floor = all.find(({ op }) => op === each.op)!;
    const cpu = each.rounds.map((round) => round.cpu);
    const perSecond = 1e6 / Math.min(...each.rounds.map(({ wall }) => wall));
    const numbers = [best(each), best(each) / best(floor), median(cpu), Math.max(...cpu), perSecond];
    return [each.op, each.contender, ...numbers.map(figure)];
  });
  return table(["op", "contender", "best CPU µs", "x floor", "median", "worst", "best per second"], rows);
}

/** How the time for a row grows, for the operations that also ran on ten times the rows. */
export function growthLines(all: Measured[]): string[] {
  return all.flatMap((small) => {
    const large = all.find(({ op, contender }) => op === `${small.op}-tenfold` && contender === small.contender);
    if (!large) return [];
    const growth = figure(best(large) / 10 / best(small));
    return `${small.op}, ${small.contender}: with ten times the rows, a row takes ${growth} times as long.`;
  });
}
