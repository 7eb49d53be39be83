"""The service type that links to a shop where the book can be bought."""

from metaxa_resolver.service_types.plugin import DefaultService, Plugin

_BOOKFINDER = "https://www.bookfinder.com/search/?isbn=%*j&mode=isbn&st=sr&ac=qr"

PLUGIN = Plugin(
    "bookshop",
    "Buy the book",
    60,
    genres=("book", "bookitem", "conference", "unknown"),
    services=(DefaultService("BookFinder", "BookFinder", _BOOKFINDER),),
)
