/** A member of a type that is not known to have it. Constraints would do, but checking them costs more. */
export type Get<T, Key> = T[Key & keyof T];

/** One flat object type. It reads well, and its keys are known at once, where remapped keys are worked out anew on each use. */
export type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;

export type Intersect<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** `T`, unless it is `never`. */
export type Or<T, Fallback> = [T] extends [never] ? Fallback : T;

/** `string` for a literal string, and so on. */
export type Widen<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends bigint
      ? bigint
      : T extends boolean
        ? boolean
        : T;

/** No value has this type, so the compiler refuses whatever is given and shows the message. */
export interface Mistake<Message> {
  readonly "~mistake": Message;
}

/** `T` when there are no messages, and otherwise their `Mistake`. */
export type Unless<Messages, T> = [Messages] extends [never] ? T : Mistake<Messages>;

/** Options are inferred as written, which turns off the compiler's own check for misspelt ones. */
export type NoOthers<Given, Known> = {
  readonly [K in Exclude<keyof Given, keyof Known> & string]: Mistake<`There is no option '${K}'.`>;
};

/** An object with nothing in it yet. */
export interface Empty {}
