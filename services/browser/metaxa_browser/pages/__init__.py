"""The pages and their API. The `routes` of each module here are mounted."""
