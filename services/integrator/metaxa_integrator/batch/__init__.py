"""One batch of changed records, with what is stored of them and what curators have decided."""
