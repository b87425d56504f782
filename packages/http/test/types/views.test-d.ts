import { csrfExempt, getListOr404, getObjectOr404, HttpResponse, redirect, requirePost } from "@quintette/http";
import type { HttpRequest, View } from "@quintette/http";
import { path, patterns, reverse, type RouteParams, type RoutesOf } from "@quintette/urls";
import { expectTypeOf, test } from "vitest";

const urls = patterns([path("", "home"), path("<int:pk>/", "post")]);

declare module "@quintette/urls" {
  interface Routes extends RoutesOf<typeof urls> {}
}

test("bind types a view's request and parameters, through guards too", () => {
  urls.bind({
    home: (request) => (expectTypeOf(request).toEqualTypeOf<HttpRequest>(), new Response()),
    post: csrfExempt(requirePost((_, { pk }) => (expectTypeOf(pk).toBeNumber(), redirect("post", { pk })))),
  });
});

test("a view that reverses needs no return type", () => {
  const home = requirePost(() => new HttpResponse(reverse("home")));
  const post = async (_: HttpRequest, { pk }: RouteParams<"post">) => redirect("post", { pk: pk + 1 });
  urls.bind({ home, post });
  // @ts-expect-error a view gives a response
  urls.bind({ home: () => "text", post });
  // @ts-expect-error home has no pk
  urls.bind({ home: post, post });
  const byText: View<{ pk: string }> = (_, { pk }) => new HttpResponse(pk);
  // @ts-expect-error pk is a number
  urls.bind({ home, post: byText });
});

test("redirect checks route names, and takes any path", () => {
  const next = "" as string;
  const row = { getAbsoluteUrl: () => "/" };
  redirect(next);
  redirect(next || row, { permanent: true });
  redirect(`/posts/${next}`);
  redirect("home");
  redirect("post", { pk: 1 }, { permanent: true, fragment: "top" });
  // @ts-expect-error misspelt
  redirect("hoem");
  // @ts-expect-error no pk
  redirect("post");
});

test("the 404 shortcuts keep the type of the row", () => {
  const objects = { get: async () => ({ id: 1 }), filter: () => [] };
  expectTypeOf(getObjectOr404({ objects }, { id: 1 })).resolves.toEqualTypeOf<{ id: number }>();
  expectTypeOf(getListOr404(objects)).resolves.toEqualTypeOf<{ id: number }[]>();
});
