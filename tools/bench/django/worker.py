"""Django's side of src/worker: the same operations and the same line protocol."""
import json
import sys
import time
from datetime import datetime, timedelta, timezone

import project  # noqa: F401 (sets Django up)
from blog.models import Post
from blog.urls import TITLE, newest
from django.db import connection
from django.db.models import Model
from django.template.loader import render_to_string

POSTS = 10_000
SINCE = datetime(2024, 6, 30, 23, 59, 59, tzinfo=timezone.utc)
TEXT = 'Lorem ipsum dolor sit amet, "consectetur" adipiscing elit, sed do eiusmod tempor & incididunt ut labore et <dolore> magna aliqua. '
FRESH = [{
    "title": f"Post {n}: Tom & Jerry's <b>day</b>", "slug": f"post-{n}", "content": f"{n} {TEXT * 12}"[:1500],
    "pub_date": datetime(2024, 1, 1, tzinfo=timezone.utc) + timedelta(hours=n),
    "author_id": 1 + n * 7 % 50, "category_id": 1 + n * 3 % 20,
} for n in range(POSTS + 1, 2 * POSTS + 1)]
# Plain dicts, so that "render" times the template engine and not the ORM.
CONTEXT = {"title": TITLE, "count": POSTS, "page": 2, "pages": 500, "posts": [{
    "title": p.title, "slug": p.slug, "content": p.content, "pub_date": p.pub_date,
    "author": {"name": p.author.name}, "category": {"name": p.category.name},
    "tags": {"all": [{"id": t.id, "name": t.name} for t in p.tags.all()]},
} for p in newest()[20:40]]}


def sql(text: str) -> list:
    with connection.cursor() as cursor:
        return cursor.execute(text).fetchall()


def row(p: Post) -> list:
    return [p.id, p.title, p.slug, p.content, int(p.pub_date.timestamp())]


def named(o: Model) -> list:
    return [o.id, o.name]


OPS = {  # name: (run, show)
    "get": (lambda i: Post.objects.get(pk=1 + i * 7919 % 1000), row),
    "list": (
        lambda i: list(newest()[:20]),
        lambda posts: [row(p) + [named(p.author), named(p.category), [named(t) for t in p.tags.all()]] for p in posts],
    ),
    "all": (lambda i: list(Post.objects.order_by("id")), lambda posts: [row(p) for p in posts]),
    "insert": (
        lambda i: Post.objects.bulk_create([Post(**values) for values in FRESH]),
        lambda _: sql("SELECT title, slug, content, unixepoch(pub_date), author_id, category_id "
                      f"FROM blog_post WHERE id > {POSTS} ORDER BY id"),
    ),
    "count": (lambda i: Post.objects.filter(author__name=f"author {1 + i % 5}", pub_date__gte=SINCE).count(), int),
    "render": (lambda i: render_to_string("list.html", CONTEXT), str),
}


def reset(op: str) -> None:
    if op == "insert":
        sql(f"DELETE FROM blog_post WHERE id > {POSTS}")
        sql("PRAGMA wal_checkpoint(TRUNCATE)")


def measure(op: str, ms: int) -> dict:
    run = OPS[op][0]
    n = cpu = wall = 0
    batch = 1
    while wall * 1000 < ms:
        c, t = time.process_time(), time.perf_counter()
        for i in range(n, n + batch):
            run(i)
        took = time.perf_counter() - t
        cpu += time.process_time() - c
        wall += took
        n += batch
        reset(op)
        if op != "insert" and took < 0.01:
            batch *= 2
    return {"cpu": cpu * 1e6 / n, "wall": wall * 1e6 / n}


for line in sys.stdin:
    command = json.loads(line)
    op, answer = command["op"], None
    if command["do"] == "time":
        answer = measure(op, command["ms"])
    elif command["do"] == "check":
        run, show = OPS[op]
        answer = show(run(7))
        reset(op)
    print(json.dumps(answer), flush=True)
