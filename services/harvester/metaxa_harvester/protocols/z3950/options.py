"""Checks a Z39.50 source's options, and builds the searches that they stand for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from metaxa_core.errors import MetaxaError
from metaxa_harvester.protocols.result_set import page_size

OPTIONS = {
    "query": "By default all records, which only some servers can list.",
    "language": "The query's language: pqf, ccl or cql.",
    "ids": "Identifiers, with commas or line ends between them.",
    "range": "Numeric identifiers, as 1-5000. Leading zeros are kept.",
    "id-attribute": "The use attribute of identifiers (12).",
    "dates": "`yes` asks only for what was modified since the last complete run.",
    "from": "Only records modified on or after this date.",
    "date-attribute": "The use attribute of the date of modification (1012).",
    "date-format": "YYYYMMDD or YYYY-MM-DD.",
    "syntax": "The record syntax: usmarc, unimarc, xml or another name that YAZ knows.",
    "elements": "The element set (F).",
    "charset": "The character set that is proposed to the server, and used for search terms.",
    "group": "The group that goes with the user and password.",
    "page-size": "How many records to ask for at a time (50).",
}
# YAZ parses queries by recursion.
MAX_QUERY_LENGTH = 4000

_ALL_RECORDS = '@attr 1=_ALLRECORDS @attr 2=103 ""'
_EARLIEST = "1900-01-01"
_ATTRIBUTE = (r"[\w.-]{1,60}", "a number or a name")
_FORMS = {
    "query": (rf"[^\0]{{0,{MAX_QUERY_LENGTH}}}", f"at most {MAX_QUERY_LENGTH:,} characters"),
    "language": ("pqf|ccl|cql", "pqf, ccl or cql"),
    "ids": (r"[\s,]*+[^\0]+", "a list of identifiers"),
    "range": (r"[0-9]{1,18}-[0-9]{1,18}", "two numbers, as 1-5000"),
    "id-attribute": _ATTRIBUTE,
    "dates": ("yes|no", "yes or no"),
    "from": (r"[0-9]{4}-[01][0-9]-[0-3][0-9]", "a date, as 2024-01-31"),
    "date-attribute": _ATTRIBUTE,
    "date-format": ("YYYYMMDD|YYYY-MM-DD", "YYYYMMDD or YYYY-MM-DD"),
}
_WORD = (r"[ -~]{1,200}", "a short name in ASCII")
_ATTRIBUTE_SET = re.compile(r"\s*@attrset\s+\S+\s+")


@dataclass(frozen=True)
class Z3950Options:
    """A Z39.50 source's checked options. `ids` and `numbers` are the identifiers to fetch."""

    own: Mapping[str, str]
    page_size: int
    ids: list[str]
    numbers: range

    @property
    def language(self) -> str:
        return self.own.get("language", "pqf")

    @property
    def by_id(self) -> bool:
        return bool(self.ids or self.numbers)

    @property
    def follows_dates(self) -> bool:
        return self.own.get("dates") == "yes"

    @property
    def searches(self) -> int:
        """Return the number of searches.

        Each identifier has its own, because many servers take few operators.
        """
        return len(self.ids) + len(self.numbers) or 1

    def identifier(self, search: int) -> str:
        """Return the identifier that the search with this index asks for."""
        if search < len(self.ids):
            return self.ids[search]
        return str(self.numbers[search - len(self.ids)]).zfill(self.own["range"].index("-"))

    def query(self, search: int, watermark: date | None) -> str:
        """Return the query of the search with this index, for changes since any `watermark`."""
        own, terms = self.own, []
        given = own.get("query", "").strip()
        head = found[0] if (found := _ATTRIBUTE_SET.match(given)) else ""
        if given:
            terms.append(given.removeprefix(head))
        if self.by_id:
            quoted = re.sub(r'["\\]', r"\\\g<0>", self.identifier(search))
            terms.append(f'@attr 1={own.get("id-attribute", "12")} "{quoted}"')
        since = max(own.get("from", ""), str(watermark or ""))
        if since or (self.follows_dates and not terms):
            day = since or _EARLIEST
            day = day if own.get("date-format") == "YYYY-MM-DD" else day.replace("-", "")
            terms.append(f"@attr 1={own.get('date-attribute', '1012')} @attr 2=4 {day}")
        return head + "@and " * (len(terms) - 1) + " ".join(terms) or _ALL_RECORDS


def read_options(own: Mapping[str, str]) -> Z3950Options:
    """Check and parse the options, or raise a MetaxaError that names the wrong one."""
    for name in own.keys() & OPTIONS.keys():
        form, description = _FORMS.get(name, _WORD)
        if not re.fullmatch(form, own[name]):
            raise MetaxaError(f"The option {name} must be {description}.")
    listed = (each.strip() for each in re.split(r"[,\r\n]", own.get("ids", "")))
    first, last = map(int, own.get("range", "1-0").split("-"))
    if "range" in own and first > last:
        raise MetaxaError("The option range must have the lower number first.")
    ids = list(dict.fromkeys(filter(None, listed)))
    options = Z3950Options(own, page_size(own, 50), ids, range(first, last + 1))
    is_combined = options.by_id or options.follows_dates or "from" in own
    if options.language != "pqf" and (is_combined or not own.get("query")):
        raise MetaxaError("CCL and CQL need a query, and do not go with ids or dates: use PQF.")
    return options
