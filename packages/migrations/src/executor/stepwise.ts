import type { Database } from "@quintette/models";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { MigrationError, reasonOf } from "../errors.js";
import { listingSession, type Session } from "../schema/session.js";
import type { PlannedRun } from "./plan.js";
import type { Progress, Recorder } from "./recorder.js";
import { runTransition } from "./run-transition.js";
import type { Transition } from "./transitions.js";

/** Runs a migration that no transaction can span, and records each step so that it can be taken up again. */
export class StepwiseRun {
  #progress: Progress;

  constructor(
    private readonly run: PlannedRun,
    private readonly database: Database,
    private readonly session: Session,
    private readonly recorder: Recorder,
  ) {
    this.#progress = run.progress ?? { operations: run.backwards ? run.node.steps.length : 0 };
  }

  async execute(announce: (transition: Transition) => void): Promise<void> {
    const { transitions, backwards } = this.run;
    try {
      await this.#finishPending(true);
      for (const transition of transitions) {
        if (transition.reaches !== this.#progress.operations + (backwards ? -1 : 1)) continue;
        announce(transition);
        await this.#runOne(transition);
      }
    } catch (cause) {
      throw await this.#failure(cause);
    }
  }

  async #save(progress: Progress): Promise<void> {
    await this.recorder.write(this.run.node.key, progress);
    this.#progress = progress;
  }

  async #runOne(transition: Transition): Promise<void> {
    const { database, session } = this;
    const { step, node, backwards, reaches } = transition;
    const { transactionalDdl } = database.dialect.capabilities;
    const action = step.actions?.[backwards ? "backwards" : "forwards"];
    const work = async (): Promise<void> => {
      await runTransition(transition, session, database.alias);
      await this.#save({ operations: reaches });
    };
    if (typeof action === "function") return node.atomic ? database.atomic(work) : work();
    if (transactionalDdl && !action) return step.concurrently ? work() : database.atomic(work);

    const statements: string[] = [];
    await runTransition(transition, listingSession(statements, session), database.alias);
    await this.#save({ operations: this.#progress.operations, pending: { statements, reaches } });
    try {
      await this.#finishPending(false);
    } catch (error) {
      // If nothing of it has run, the next attempt starts afresh from the file, which may have been corrected.
      const { operations, pending } = this.#progress;
      if (pending?.failed && pending.statements.length === statements.length) await this.#save({ operations });
      throw error;
    }
  }

  async #finishPending(resumed: boolean): Promise<void> {
    const { database } = this;
    const { operations, pending } = this.#progress;
    if (!pending) return;
    const { statements, reaches } = pending;
    const save = (done: number, failed?: true): Promise<void> =>
      this.#save(
        done < statements.length
          ? { operations, pending: { statements: statements.slice(done), reaches, failed } }
          : { operations: reaches },
      );
    if (statements.length === 0) await save(0);
    for (const [index, statement] of statements.entries()) {
      const work = (): Promise<void> => database.script(statement).then(() => save(index + 1));
      try {
        if (index === 0 && pending.failed) await save(0);
        // A statement that changes rows commits together with its record.
        await (database.dialect.capabilities.transactionalDdl ? work() : database.atomic(work));
      } catch (error) {
        const mayHaveRun = resumed && index === 0 && !pending.failed;
        const hasRun = mayHaveRun && schemaDialectOf(database.dialect).failedAsRepeat?.(error);
        // Should the connection be gone, the record rightly goes on saying that the statement may have run.
        await (hasRun ? save(1) : save(index, true).catch(() => undefined));
        if (!hasRun) throw error;
      }
    }
  }

  async #failure(cause: unknown): Promise<MigrationError> {
    const { node, backwards } = this.run;
    const { operations, pending } = this.#progress;
    if (!pending && operations === (backwards ? node.steps.length : 0)) {
      await (backwards ? this.recorder.write(node.key) : this.recorder.remove(node.key)).catch(() => undefined);
    }
    const failing = node.steps[backwards ? operations - 1 : operations];
    const lines = node.steps.map(({ description }, index) => `  [${index < operations ? "x" : " "}] ${description}`);
    const rest = pending
      ? ["It stopped part of the way. These statements are left:", ...pending.statements.map((sql) => `  ${sql}`)]
      : [];
    const message = [
      `${node.key} failed at "${failing?.description}": ${reasonOf(cause)}`,
      "No transaction could undo what had run. The marked operations are in effect:",
      ...lines,
      ...rest,
      "Remove the cause and migrate again to resume from there.",
    ];
    return failedWith(message.join("\n"), cause);
  }
}

/** Keeps the code of a cause that is ours, such as `value_does_not_fit`. */
export function failedWith(message: string, cause: unknown): MigrationError {
  return new MigrationError(cause instanceof MigrationError ? cause.code : "migration_failed", message, { cause });
}
