"""A copy on a library's shelves."""

from metaxa_resolver.service_types.plugin import DEPTHS, DefaultService, Plugin

_WORLDCAT = """\
https://search.worldcat.org/oclc/%{oclcnum}
https://search.worldcat.org/isbn/%*j
https://search.worldcat.org/issn/%I
https://search.worldcat.org/search?q=%{btitle/jtitle}"""

PLUGIN = Plugin(
    "holdings",
    "In a library",
    40,
    depths=DEPTHS,
    services=(DefaultService("WorldCat", "OCLC", _WORLDCAT),),
)
