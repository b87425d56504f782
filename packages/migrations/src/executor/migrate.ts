import { allowMigrate, type Database, getDatabase } from "@quintette/models";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import type { SchemaDialect } from "../dialects/schema-dialect.js";
import { reasonOf } from "../errors.js";
import { applyNode } from "../graph/graph.js";
import { loadMigrations } from "../graph/loader.js";
import { findApp, type MigratedApp, type MigrationNode } from "../graph/migration.js";
import { liveSession, type Session } from "../schema/session.js";
import type { ProjectState } from "../state/project-state.js";
import { isAdoptable } from "./adopt.js";
import { appliedKeys, assertReversible, type Goal, makePlan, type PlannedRun } from "./plan.js";
import { Recorder } from "./recorder.js";
import { runTransition } from "./run-transition.js";
import { failedWith, StepwiseRun } from "./stepwise.js";
import type { Transition } from "./transitions.js";

export interface MigrateOptions extends Goal {
  readonly apps: readonly MigratedApp[];
  /** Default: the default database. */
  readonly database?: Database;
  /** Changes the record and leaves the tables alone. */
  readonly fake?: boolean;
  /** Adopts the tables of initial migrations where they exist, after checking that they fit. */
  readonly fakeInitial?: boolean;
  /** Is given a line for each migration and operation, and more while a long one runs. */
  readonly onProgress?: (line: string) => void;
}

/** A migration that this process ran. */
export interface MigrationRun {
  readonly app: string;
  readonly name: string;
  readonly backwards: boolean;
  readonly faked: boolean;
}

class Executor {
  readonly runs: MigrationRun[] = [];
  readonly #schema: SchemaDialect;
  readonly #recorder: Recorder;
  readonly #session: Session;

  constructor(
    private readonly options: MigrateOptions,
    private readonly database: Database,
    private readonly nodes: readonly MigrationNode[],
  ) {
    this.#schema = schemaDialectOf(database.dialect);
    this.#recorder = new Recorder(database);
    this.#session = liveSession(database, (message) => options.onProgress?.(`    ${message}`));
  }

  async execute(): Promise<void> {
    await this.#schema.withLock(
      this.database,
      async () => {
        await this.#transaction(() => this.#recorder.ensureTable());
        while (!(await this.#followPlan()));
        await this.#finish();
      },
      this.#onWait,
    );
  }

  readonly #onWait = (): void => this.options.onProgress?.("Waiting for another process that is migrating or writing");

  readonly #announce = ({ step }: Transition): void => this.options.onProgress?.(`  ${step.description}`);

  #transaction<T>(work: () => Promise<T>): Promise<T> {
    return this.#schema.transaction(this.database, work, this.#onWait);
  }

  /** Gives false if another process got in between two migrations, so that the plan has to be made again. */
  async #followPlan(): Promise<boolean> {
    const records = await this.#recorder.read();
    const plan = makePlan(this.nodes, records, this.options);
    if (!this.options.fake) assertReversible(plan);
    const last = plan.at(-1);
    const end = last && applyNode(last.start, last.node);
    const snapshot = async (): Promise<string> => JSON.stringify(await this.#recorder.read());
    let expected = JSON.stringify(records);
    for (const run of plan) {
      const { locksByTransaction } = this.#schema;
      const atomic =
        locksByTransaction || (this.database.dialect.capabilities.transactionalDdl && run.node.atomic && !run.progress);
      const work = async (): Promise<MigrationRun | undefined> => {
        if (locksByTransaction && expected !== (await snapshot())) return undefined;
        const done = await this.#run(run, atomic, end!);
        if (locksByTransaction) expected = await snapshot();
        return done;
      };
      const done = await (atomic ? this.#transaction(work) : work());
      if (!done) return false;
      this.runs.push(done);
    }
    return true;
  }

  async #run(run: PlannedRun, atomic: boolean, end: ProjectState): Promise<MigrationRun> {
    const { node, backwards } = run;
    const { fake, fakeInitial, onProgress } = this.options;
    const mayAdopt = !fake && !!fakeInitial && node.initial && !backwards && !run.progress;
    const adopted = mayAdopt && (await isAdoptable(run, end, this.database, (line) => this.#session.notify(line)));
    const verb = backwards ? "Unapplying" : run.progress ? "Resuming" : "Applying";
    onProgress?.(
      adopted ? `Adopting ${node.key}: its tables exist and fit` : `${verb} ${node.key}${fake ? " (record only)" : ""}`,
    );
    if (!fake && !adopted) {
      await (atomic
        ? this.#runWhole(run)
        : new StepwiseRun(run, this.database, this.#session, this.#recorder).execute(this.#announce));
    }
    const squashes = this.nodes.filter(({ replaces }) => backwards && replaces.includes(node.key));
    for (const key of [...squashes.map((each) => each.key), node.key, ...node.replaces]) {
      await (backwards ? this.#recorder.remove(key) : this.#recorder.write(key));
    }
    return { app: node.app, name: node.name, backwards, faked: !!fake || adopted };
  }

  async #runWhole({ node, transitions }: PlannedRun): Promise<void> {
    let doing = "";
    try {
      for (const transition of transitions) {
        doing = `at "${transition.step.description}"`;
        this.#announce(transition);
        await runTransition(transition, this.#session, this.database.alias);
      }
      doing = "when its foreign keys were checked";
      await this.database.checkConstraints();
    } catch (cause) {
      throw failedWith(
        `${node.key} failed ${doing}: ${reasonOf(cause)} It was rolled back, so it has changed nothing.`,
        cause,
      );
    }
  }

  /** Records the squashes that have become complete, so that the files they replace can go, and runs the hooks. */
  async #finish(): Promise<void> {
    const { database, nodes } = this;
    const { apps } = this.options;
    const applied = await this.#transaction(async () => {
      const records = await this.#recorder.read();
      const keys = appliedKeys(nodes, records);
      for (const key of keys) if (!records.some((record) => record.key === key)) await this.#recorder.write(key);
      return keys;
    });
    for (const app of apps) {
      const complete = nodes.every((node) => node.app !== app.label || applied.has(node.key));
      if (!app.afterMigrate || !complete || this.options.fake || !allowMigrate(database.alias, app.label)) continue;
      await this.#transaction(async () => {
        await app.afterMigrate?.({ apps, database });
        await database.checkConstraints();
      });
    }
  }
}

/**
 * Applies migrations, or unapplies them down to `target`. Any number of processes may do so at once.
 *
 * @example
 * await migrate({ apps: [blog], onProgress: console.log });
 */
export async function migrate(options: MigrateOptions): Promise<MigrationRun[]> {
  const { apps, app, database = getDatabase() } = options;
  if (app !== undefined) findApp(apps, app);
  const executor = new Executor(options, database, await loadMigrations(apps));
  await database.withConnection(() => executor.execute());
  return executor.runs;
}
