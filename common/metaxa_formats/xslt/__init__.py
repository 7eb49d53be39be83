"""Running stylesheets and XPath expressions that nobody has vouched for."""
