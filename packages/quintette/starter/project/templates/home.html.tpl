{% extends "base.html" %}

{% block content %}
  <h1>Your site is running</h1>
  <p>This page is <code>templates/home.html</code>. Next:</p>
  <ol>
    <li>Make an account with <code>npx quintette createsuperuser</code>, and open <a href="{% url 'admin:index' %}">the admin</a>.</li>
    <li>Serve the site with <code>npm run dev</code>, which picks up your changes.</li>
    <li>Make an app for your own models and pages with <code>npx quintette startapp blog</code>.</li>
  </ol>
{% endblock %}
