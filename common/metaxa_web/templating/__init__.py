"""What templates can call: filters, the menu, and advice worded for pages."""
