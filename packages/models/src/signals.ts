import type { ModelMeta } from "./meta/model-meta.js";
import type { ModelClass, Row } from "./model/model-class.js";

export interface ModelEvent<Instance = Row> {
  /** The model's class. */
  readonly sender: ModelClass;
  readonly instance: Instance;
  /** The database's alias. */
  readonly using: string;
}

export interface SaveEvent<Instance = Row> extends ModelEvent<Instance> {
  /** The row is being stored exactly as given, as when a fixture is loaded. */
  readonly raw: boolean;
  readonly updateFields: readonly string[] | undefined;
}

export interface SavedEvent<Instance = Row> extends SaveEvent<Instance> {
  readonly created: boolean;
}

export interface DeleteEvent<Instance = Row> extends ModelEvent<Instance> {
  /** The row or queryset that `delete()` was called on. */
  readonly origin: unknown;
}

/** Its `sender` is the through model. */
export interface ManyToManyEvent<Instance = Row> extends ModelEvent<Instance> {
  readonly action: `${"pre" | "post"}${"Add" | "Remove" | "Clear"}`;
  readonly reverse: boolean;
  /** The model of the rows being added or removed. */
  readonly model: ModelClass;
  /** Their keys; undefined when clearing. */
  readonly keys: readonly unknown[] | undefined;
}

interface Subscription<Event> {
  receiver: (event: Event) => unknown;
  sender: ModelMeta | string | undefined;
}

type About<Event, Instance> = Omit<Event, "instance"> & { readonly instance: Instance };

/** Calls its receivers in the order they connected, and waits for each. An error stops the operation. */
export class Signal<Event extends ModelEvent> {
  #subscriptions: readonly Subscription<Event>[] = [];

  /**
   * Listens to one model, given as its class or label, or to all. Gives the function that disconnects.
   *
   * @example
   * signals.postSave.connect(({ instance, created }) => console.log(instance.title, created), { sender: Post });
   */
  connect<Instance = Row>(
    receiver: (event: About<Event, Instance>) => unknown,
    { sender }: { sender?: { readonly prototype: Instance; readonly label: string } | string } = {},
  ): () => void {
    const subscription = {
      receiver: receiver as Subscription<Event>["receiver"],
      sender: typeof sender === "string" ? sender : (sender as ModelClass | undefined)?.meta,
    };
    this.#subscriptions = [...this.#subscriptions, subscription];
    return () => {
      this.#subscriptions = this.#subscriptions.filter((each) => each !== subscription);
    };
  }

  /** @internal */
  hasReceivers(meta: ModelMeta): boolean {
    return this.#subscriptions.some((subscription) => hears(subscription, meta));
  }

  /** @internal */
  async send(meta: ModelMeta, details: Omit<Event, "sender">): Promise<void> {
    for (const subscription of this.#subscriptions) {
      if (hears(subscription, meta)) await subscription.receiver({ sender: meta.model, ...details } as Event);
    }
  }
}

function hears({ sender }: Subscription<never>, meta: ModelMeta): boolean {
  return sender === undefined || sender === meta || sender === meta.label;
}

/**
 * Sent around `save()`, `delete()` and changes to many-to-many relations. `update()` and bulk writes send none.
 *
 * @example
 * const disconnect = signals.preDelete.connect(({ instance }) => archive(instance), { sender: Post });
 */
export const signals = {
  preSave: new Signal<SaveEvent>(),
  postSave: new Signal<SavedEvent>(),
  preDelete: new Signal<DeleteEvent>(),
  postDelete: new Signal<DeleteEvent>(),
  m2mChanged: new Signal<ManyToManyEvent>(),
} as const;
