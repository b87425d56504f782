{% extends "base.html" %}

{% block content %}
  <h1>__label__</h1>
  <p>This page is <code>__label__/templates/__label__/index.html</code>.</p>
{% endblock %}
