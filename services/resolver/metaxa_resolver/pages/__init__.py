"""Pages and API operations. Each module has `routes`."""
