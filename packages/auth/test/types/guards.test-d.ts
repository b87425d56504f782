import { createUser, loginRequired, permissionRequired, type User, userPassesTest } from "@quintette/auth";
import { type HttpRequest, HttpResponse, type View } from "@quintette/http";
import { expectTypeOf, test } from "vitest";

declare const request: HttpRequest;
const ok = new HttpResponse("");

test("the user must be awaited and narrowed", async () => {
  // @ts-expect-error It may be a promise.
  void request.user.isAuthenticated;
  const user = await request.user;
  // @ts-expect-error A guest has no address.
  void user.email;
  if (user.isAuthenticated) expectTypeOf(user).toEqualTypeOf<User>();
});

test("guards narrow the user and keep the parameters", () => {
  const view: View<{ pk: number }> = loginRequired(({ user }, { pk }) => {
    expectTypeOf(user).toEqualTypeOf<User>();
    expectTypeOf(pk).toEqualTypeOf<number>();
    return ok;
  });
  expectTypeOf(permissionRequired("blog.add_post", view)).toEqualTypeOf<View<{ pk: number }>>();
  userPassesTest(
    (user): user is User & { isStaff: true } => user.isStaff,
    ({ user }) => (expectTypeOf(user.isStaff).toEqualTypeOf<true>(), ok),
  );
});

test("createUser takes the model's fields", async () => {
  expectTypeOf(await createUser({ username: "ida", isStaff: true })).toEqualTypeOf<User>();
  // @ts-expect-error There is no such field.
  await createUser({ username: "ida", isStuff: true });
});
