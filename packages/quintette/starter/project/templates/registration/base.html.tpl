{% extends "base.html" %}
