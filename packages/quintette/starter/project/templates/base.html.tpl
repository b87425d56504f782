{% load static %}<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{% block title %}__name__{% endblock %}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="{% static 'site.css' %}">
</head>
<body>
  <header>
    <a class="brand" href="{% url 'home' %}">__name__</a>
    {% if user.is_authenticated %}
      {% if user.is_staff %}<a href="{% url 'admin:index' %}">Admin</a>{% endif %}
      <form method="post" action="{% url 'auth:logout' %}">{% csrf_token %}<button>Log out {{ user }}</button></form>
    {% else %}
      <a href="{% url 'auth:login' %}">Log in</a>
    {% endif %}
  </header>
  <main>
    {% for message in messages %}<p class="message" role="status">{{ message }}</p>{% endfor %}
    {% block content %}{% endblock %}
  </main>
</body>
</html>
