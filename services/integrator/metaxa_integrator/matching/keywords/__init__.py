"""Keywords, funders and countries, which are matched by exact keys under any rules."""
