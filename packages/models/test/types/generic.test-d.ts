import {
  type AnyModel,
  type AnyQuerySet,
  type AnyRow,
  type CheckedFilter,
  type CheckedPath,
  type FieldInfo,
  type FieldName,
  type ModelLike,
  type PathOf,
  type PathValue,
  type RelationName,
  type RowOf,
  untyped,
} from "@quintette/models";
import { expectTypeOf, test } from "vitest";
import type { QuerySet as RuntimeQuerySet } from "../../src/queryset/queryset.js";
import { Author, Post, type Tag } from "./blog.js";

test("the typed queryset and the class behind it have the same members", () => {
  type Declared = Exclude<keyof typeof Author.objects, `~${string}`>;
  expectTypeOf<Exclude<Declared, keyof RuntimeQuerySet>>().toEqualTypeOf<never>();
  expectTypeOf<Exclude<keyof RuntimeQuerySet & string, Declared | "recipe">>().toEqualTypeOf<never>();
});

test("untyped gives the loose form of a model, a queryset and a row", () => {
  expectTypeOf(untyped(Post)).toEqualTypeOf<AnyModel>();
  expectTypeOf(untyped(untyped(Post))).toEqualTypeOf<AnyModel>();
  expectTypeOf(untyped(Post.objects.values("id"))).toEqualTypeOf<AnyQuerySet>();
  expectTypeOf(untyped(new Post())).toEqualTypeOf<AnyRow>();
  expectTypeOf(untyped(new Post()).title).toBeUnknown();
});

test("helpers describe a model from its class or its row", () => {
  expectTypeOf<RowOf<typeof Post>>().toEqualTypeOf<Post>();
  expectTypeOf<FieldName<Tag>>().toEqualTypeOf<"id" | "slug" | "origin">();
  expectTypeOf<[FieldName<AnyModel>, FieldName<AnyRow>]>().toEqualTypeOf<[string, string]>();
  expectTypeOf<RelationName<typeof Tag>>().toEqualTypeOf<"origin" | "postSet">();
  expectTypeOf<FieldInfo<Post, "tags">["kind" | "target" | "flags"]>().toEqualTypeOf<"many" | Tag | "blank">();
  expectTypeOf<FieldInfo<Post, "views">["value"]>().toEqualTypeOf<number>();
  expectTypeOf<"author__name" | "pubDate__year">().toExtend<PathOf<Post>>();
  expectTypeOf<PathValue<typeof Post, "author__country__name">>().toEqualTypeOf<string | null>();
});

test("a function of another package can check paths and conditions", () => {
  const list = <M extends ModelLike, const P extends string, const C extends object>(
    model: M,
    paths: readonly CheckedPath<M, P>[],
    condition: CheckedFilter<M, C>,
  ) => [model, paths, condition];
  list(Post, ["title", "author__country__name"], { views__gt: 1 });
  list(untyped(Post), ["anything"], { anything: 1 });
  // @ts-expect-error a path
  list(Post, ["title", "titel"], {});
  // @ts-expect-error a condition
  list(Post, [], { titel: 1 });
});
