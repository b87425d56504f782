from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from .models import Post

TITLE = "News & <notes>"


def newest() -> QuerySet:
    return Post.objects.select_related("author", "category").prefetch_related("tags").order_by("-pub_date")


def post_list(request: HttpRequest) -> HttpResponse:
    paginator = Paginator(newest(), 20)
    page = paginator.get_page(request.GET.get("page"))
    return render(request, "list.html", {
        "title": TITLE, "posts": page, "count": paginator.count, "page": page.number, "pages": paginator.num_pages,
    })


urlpatterns = [
    path("", post_list),
    path("plain", lambda request: HttpResponse("Hello, World!", content_type="text/plain")),
]
