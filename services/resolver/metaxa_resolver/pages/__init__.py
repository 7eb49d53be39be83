"""The resolver's pages and API operations. Each module declares its own `routes`."""
