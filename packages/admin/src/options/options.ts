import type { AuthUser } from "@quintette/auth";
import type { AnyForm } from "@quintette/forms";
import type { ModelFormLike } from "@quintette/forms/model";
import type { HttpRequest, HttpResponse, MaybePromise } from "@quintette/http";
import type { ExpressionLike, FieldName, QuerySetLike, QuerySetOf, RowOf } from "@quintette/models";
import type { Inline } from "./inline.js";
import type { AnyPath, DateName, FormFieldName, MemberName, RelationField, SinglePath } from "./names.js";

/** What every hook is told. `user` is an active member of staff. */
export interface AdminContext {
  readonly request: HttpRequest;
  readonly user: AuthUser;
}

type Compute<M> = (row: RowOf<M>, context: AdminContext) => unknown;

/** Gives fewer rows. It cannot be async, because awaiting a queryset runs it. */
type Narrow<M, Args extends unknown[] = []> = (
  rows: QuerySetOf<RowOf<M>>,
  ...args: [...Args, context: AdminContext]
) => QuerySetLike<RowOf<M>>;

/**
 * A value that is shown for a row. Text is escaped, and safe HTML is not.
 *
 * @example
 * const words: AdminColumn<typeof Post> = { label: "Words", value: (post) => post.content.split(" ").length };
 */
export type AdminColumn<M> =
  | SinglePath<M>
  | MemberName<M>
  | Compute<M>
  | { readonly label: string; readonly value: SinglePath<M> | Compute<M>; readonly orderBy?: SinglePath<M> };

/** A column that the database works out, such as `Count("tags")`. */
interface ExpressionColumn {
  readonly label: string;
  readonly expression: ExpressionLike;
}

/**
 * A filter of your own. `name` is its key in the query string.
 *
 * @example
 * const size: AdminFilter<typeof Post> = {
 *   name: "size",
 *   choices: { long: "Long", short: "Short" },
 *   filter: (posts, value) => (value === "long" ? posts.filter({ words__gte: 500 }) : posts.filter({ words__lt: 500 })),
 * };
 */
export interface AdminFilter<M> {
  readonly name: string;
  readonly title?: string;
  /** Labels by value. */
  readonly choices: Labels | ((context: AdminContext) => MaybePromise<Labels>);
  readonly filter: Narrow<M, [value: string]>;
}

type Labels = Readonly<Record<string, string>>;

/**
 * Something to do with the selected rows, in one transaction.
 *
 * @example
 * const hide: AdminAction<typeof Post> = { run: async (posts) => `Hid ${await posts.update({ live: false })}.` };
 */
export interface AdminAction<M> {
  /** The default is made from the action's name. */
  readonly label?: string;
  /** The default is `"change"`. A full name, such as `"blog.publish_post"`, works too. */
  readonly permission?: "view" | "change" | "delete" | `${string}.${string}`;
  /** A question to ask first. */
  readonly confirm?: string;
  /** Text becomes a message, and a response is sent as it is. A `ValidationError` undoes the work and is shown. */
  readonly run: (rows: QuerySetOf<RowOf<M>>, context: AdminContext) => MaybePromise<string | HttpResponse | void>;
}

type FormItem<M, Form> = FieldName<M> | FormFieldName<Form> | AdminColumn<M>;

/** A list inside the list puts its items side by side. */
type FormLines<M, Form> = readonly (FormItem<M, Form> | readonly FormItem<M, Form>[])[];

/**
 * A section of a form.
 *
 * @example
 * const dates: AdminFieldset<typeof Post> = { title: "Dates", collapsed: true, fields: [["pubDate", "expiresAt"]] };
 */
export interface AdminFieldset<M, Form = never> {
  readonly title?: string;
  readonly description?: string;
  /** Whether it starts closed. Either value makes it collapsible. */
  readonly collapsed?: boolean;
  readonly fields: FormLines<M, Form>;
}

/** What a model's page and an inline have in common. */
export interface EditingOptions<M, Form> {
  readonly fields?: FormLines<M, NoInfer<Form>>;
  readonly exclude?: readonly FieldName<M>[];
  readonly form?: Form;
  /** Slugs, with the fields that they are made from while they are empty. */
  readonly prepopulatedFields?: { readonly [K in FieldName<M>]?: readonly FieldName<M>[] };
  /** Relations that get a search box however few rows there are to choose from. */
  readonly autocompleteFields?: readonly RelationField<M>[];
  /** The rows that this user may reach. */
  readonly queryset?: Narrow<M>;
}

export type ReadonlyNames<M> = readonly (FieldName<M> | MemberName<M>)[];

type SaveHook<M> = (
  row: RowOf<M>,
  context: AdminContext & { readonly isNew: boolean; readonly form: AnyForm },
) => MaybePromise<unknown>;

/**
 * What `admin.register` takes. `M` is the model's class.
 *
 * @example
 * const options: AdminOptions<typeof Post> = { listDisplay: ["title", "author__name"], searchFields: ["title"] };
 */
export interface AdminOptions<
  M,
  Form extends ModelFormLike = never,
  AddForm extends ModelFormLike = never,
> extends EditingOptions<M, Form> {
  /** The list's columns. The first one links to the row. */
  readonly listDisplay?: readonly (AdminColumn<M> | ExpressionColumn)[];
  readonly listFilter?: readonly (AnyPath<M> | AdminFilter<M>)[];
  /** The default is 50. */
  readonly listPerPage?: number;
  /** `^` matches the start of the value, and `=` all of it. */
  readonly searchFields?: readonly `${"" | "^" | "="}${AnyPath<M>}`[];
  readonly dateHierarchy?: DateName<M>;
  readonly ordering?: readonly `${"" | "-"}${SinglePath<M>}`[];
  /** By name. `deleteSelected: false` takes the built-in one away. */
  readonly actions?: Readonly<Record<string, AdminAction<M> | false>>;
  /** The columns of the export, or `false` for no export. The default is `listDisplay`. */
  readonly csv?: false | readonly (AdminColumn<M> | ExpressionColumn)[];

  readonly fieldsets?: readonly AdminFieldset<M, NoInfer<Form>>[];
  /** In place of `form` and of `fields` or `fieldsets`, for a new row. */
  readonly addForm?: AddForm;
  readonly addFieldsets?: readonly AdminFieldset<M, NoInfer<Form | AddForm>>[];
  /** A function gets no row when one is being added. */
  readonly readonlyFields?:
    ReadonlyNames<M> | ((row: RowOf<M> | undefined, context: AdminContext) => MaybePromise<ReadonlyNames<M>>);
  readonly inlines?: readonly Inline[];
  /** The default is the row's `getAbsoluteUrl()`, if it has one. */
  readonly viewOnSite?: false | ((row: RowOf<M>, context: AdminContext) => MaybePromise<string | undefined>);

  /** These can only take away what the user's permissions allow. */
  readonly canAdd?: (context: AdminContext) => MaybePromise<boolean>;
  readonly canChange?: (row: RowOf<M>, context: AdminContext) => MaybePromise<boolean>;
  readonly canDelete?: (row: RowOf<M>, context: AdminContext) => MaybePromise<boolean>;

  /** Both run in the save's transaction, and may throw a `ValidationError`. */
  readonly beforeSave?: SaveHook<M>;
  readonly afterSave?: SaveHook<M>;
}
