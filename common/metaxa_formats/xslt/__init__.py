"""Runs untrusted stylesheets and XPath expressions safely."""
