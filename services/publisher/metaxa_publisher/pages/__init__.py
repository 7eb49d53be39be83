"""The OAI-PMH route, the pages and the API. Each module has its `routes`."""
