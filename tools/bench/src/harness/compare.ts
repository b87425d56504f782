import { loadavg } from "node:os";
import { freePort } from "@quintette/test-support/servers";
import { assertSameAnswer } from "./answers.js";
import { canRun, type Need, pinned } from "./machine.js";
import type { Command, Environment, Processes } from "./processes.js";
import { type Figures, figuresOf, growthLines, type Measured, timingTable } from "./report.js";
import { type Runner, serverRunner, workerRunner } from "./runners.js";

export interface Contender {
  /** Only a server has a use for the port. */
  command(port: number): Command;
  /** Runs to its end first, on the contender's database. */
  prepare?: Command;
  needs?: Need[];
}

export interface Comparison {
  ops: string[];
  /** The first is the floor: the others must give its answers. */
  contenders: Record<string, Contender>;
  /** Makes the contenders servers, which wrk asks for `path`, or for what `script` says. */
  load?: { path: string; script?: string };
  /** Replaces the SQLite copy that each contender otherwise gets. */
  database?: Environment;
}

/** One suite's run, with the options of the command line. */
export interface Run {
  suite: string;
  processes: Processes;
  rounds: number;
  only: string[] | undefined;
  check: boolean;
  profile: boolean;
}

type Cell = Measured & { runner: Runner };

async function startRunner({ processes }: Run, comparison: Comparison, name: string, op: string): Promise<Runner> {
  const { load, contenders, database = processes.freshDatabase() } = comparison;
  const contender = contenders[name]!;
  if (contender.prepare) await processes.run(contender.prepare, database);
  if (!load) return workerRunner(name, processes.start(contender.command(0), database), op);
  const port = await freePort();
  const server = processes.start(pinned(0, contender.command(port)), { ...database, PORT: String(port) });
  return serverRunner(name, server, `http://127.0.0.1:${port}${load.path}`, load.script);
}

/** A process for each operation too: after a 10,000-row load, V8 collects the small queries' garbage far more slowly. */
async function startCells(run: Run, comparison: Comparison, names: string[]): Promise<Cell[]> {
  const cells: Cell[] = [];
  for (const op of comparison.ops) {
    let expected: unknown;
    for (const contender of names) {
      const runner = await startRunner(run, comparison, contender, op);
      const answer = await runner.check();
      if (answer === null) continue;
      assertSameAnswer(`${contender} in ${run.suite}/${op}`, answer, (expected ??= answer));
      cells.push({ op, contender, runner, rounds: [] });
    }
  }
  return cells;
}

/** Checks that the contenders agree, warms them, and times them in interleaved rounds. */
export async function compare(run: Run, comparison: Comparison): Promise<Figures> {
  const names = Object.entries(comparison.contenders)
    .filter(([name], index) => index === 0 || (run.only?.includes(name) ?? true))
    .filter(([name, { needs }]) => canRun(name, needs))
    .map(([name]) => name);
  const cells = await startCells(run, comparison, names);
  console.log(`These agree: ${names.join(", ")}.`);
  if (run.check) return {};

  for (const { runner } of cells) await runner.warm();
  for (let round = 0; round < run.rounds; round++) {
    for (const { runner, rounds } of round % 2 ? cells.toReversed() : cells) rounds.push(await runner.time());
  }
  console.log(
    [`Load average: ${loadavg()[0]!.toFixed(2)}.`, "", timingTable(cells), "", ...growthLines(cells)].join("\n"),
  );
  for (const { op, contender, runner } of run.profile ? cells : []) {
    console.log(`${op}, ${contender}: ${(await runner.profile?.()) ?? "no profile"}`);
  }
  return figuresOf(run.suite, cells);
}
