"""Holds a MARC record's leader and fields, whether it came as ISO 2709 or as XML."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

DELIMITER = "\x1f"

# Leader position 6: MARC 21's holdings, classification and community records.
_NOT_DOCUMENTS = "uvxywq"


class Field(Struct, frozen=True, gc=False):
    """One field of a MARC record, with its indicators and subfields."""

    tag: str
    text: str
    """As ISO 2709 has it: a control field's value, or the indicators and delimited subfields."""

    @property
    def is_control(self) -> bool:
        return DELIMITER not in self.text

    @property
    def subfields(self) -> list[tuple[str, str]]:
        return [(part[0], part[1:]) for part in self.text.split(DELIMITER)[1:] if part]

    def indicator(self, number: int) -> str:
        return self.text.partition(DELIMITER)[0][number - 1 : number] or " "

    def values(self, codes: str) -> list[str]:
        return [part[1:] for part in self.text.split(DELIMITER)[1:] if part and part[0] in codes]

    def first(self, code: str) -> str:
        return self.text.partition(DELIMITER + code)[2].partition(DELIMITER)[0]


class MarcRecord:
    """A MARC record's leader, and its fields by tag."""

    def __init__(self, leader: str, fields: Iterable[Field]) -> None:
        self.leader = leader.ljust(24)
        self.fields = list(fields)
        self._by_tag: dict[str, list[Field]] = {}
        for field in self.fields:
            self._by_tag.setdefault(field.tag, []).append(field)

    @property
    def is_unimarc(self) -> bool:
        """Tell UNIMARC from MARC 21 by the title's field, which the other does not use."""
        return "200" in self._by_tag and "245" not in self._by_tag

    @property
    def tags(self) -> Iterable[str]:
        return self._by_tag.keys()

    def tagged(self, *tags: str) -> Iterator[Field]:
        for tag in tags:
            yield from self._by_tag.get(tag, ())

    def values(self, tag: str, codes: str) -> list[str]:
        return [value for field in self._by_tag.get(tag, ()) for value in field.values(codes)]

    def control(self, tag: str) -> str:
        return next((field.text for field in self.tagged(tag)), "")


def is_holdings(leader: str) -> bool:
    return len(leader) > 6 and leader[6] in _NOT_DOCUMENTS
