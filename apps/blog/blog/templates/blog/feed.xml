<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <title>Plot 14</title>
  <id>{{ origin }}{% url 'blog:postList' %}</id>
  <link href="{{ origin }}{% url 'blog:postList' %}"/>
  <link rel="self" href="{{ origin }}{% url 'blog:feed' %}"/>
  <updated>{{ updated|date:"c" }}</updated>
  {% for post in posts %}
  <entry>
    <title>{{ post.title }}</title>
    {# The slug follows the title, and an entry's id must never change. #}
    <id>{{ origin }}{% url 'blog:postRaw' pk=post.pk %}</id>
    <link href="{{ origin }}{{ post.get_absolute_url }}"/>
    <updated>{{ post.pub_date|date:"c" }}</updated>
    <author><name>{{ post.author.public_name }}</name></author>
    <category term="{{ post.category }}"/>
    <content type="html">{{ post.content|linebreaks|force_escape }}</content>
  </entry>
  {% endfor %}
</feed>
