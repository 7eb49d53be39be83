"""The formats in which records are served, and the crosswalks between them."""
