"""How raw records and their statements are stored, and how any service reads them."""
