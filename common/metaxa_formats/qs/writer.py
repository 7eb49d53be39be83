"""Writes signed QS statements, one record at a time."""

import time
from collections.abc import Iterable, Sequence
from typing import Self

from msgspec.structs import replace

from metaxa_formats.model import Record
from metaxa_formats.qs import network, parties, signing, syntax
from metaxa_formats.qs.model import Body, Earlier, Header, Resource, Statement
from metaxa_formats.qs.office import Office


class Writer:
    """Signs and writes statements.

    A file is `start()`, then any of `describe`, `record` and `repeat`, then `end()`.
    """

    def __init__(self, office: Office) -> None:
        self.ss = signing.qid_of_key(office.key)
        self.maker = office.maker or parties.maker("", "", self.ss)
        self.last_sign = ""
        """The chain's end. Set it to go on with a file, or to take back what was not written."""
        self._key = office.key
        self._ssnr = office.numbers("")
        self._bynr = office.numbers(self.maker.qid)
        self._lines: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self._ssnr.close()
        self._bynr.close()

    def start(self, sources: Sequence[Resource] = ()) -> bytes:
        self.last_sign = ""
        ourselves = Resource("DATASOURCE", "STATEMENT", (("NAME", "Metaxa"),), qid=self.ss)
        return syntax.start() + self.describe([ourselves, self.maker, *sources])

    def end(self) -> bytes:
        return signing.seal(self._key, self.last_sign) + syntax.END

    def describe(self, resources: Iterable[Resource]) -> bytes:
        """Return the maker's statements about resources that belong to no record."""
        for resource in resources:
            self._say(resource, self.maker.qid, _now())
        return self._take()

    def record(self, record: Record, origin: str) -> bytes:
        at = _now()
        network.spell_out(record, origin, lambda body: self._say(body, origin, at, record.id))
        return self._take()

    def repeat(self, statements: Iterable[Statement]) -> bytes:
        """Return others' statements as our own, with new ids.

        Each keeps its origin, and names who said it before.
        """
        at = _now()
        for each in statements:
            old = each.header
            earlier = (*old.earlier, Earlier(each.sign, old.by, old.at))
            self._say(each.body, old.origin, at, old.record, earlier)
        return self._take()

    def _say(
        self, body: Body, origin: str, at: str, record: str = "", earlier: tuple[Earlier, ...] = ()
    ) -> str:
        numbers = str(next(self._ssnr)), str(next(self._bynr))
        header = Header(self.ss, self.maker.qid, *numbers, origin, at, record, earlier)
        sign = self.last_sign = signing.sign_of(self.last_sign, header, body)
        if isinstance(body, Resource) and not body.qid:
            body = replace(body, qid=sign)
        self._lines.append(syntax.as_xml(Statement(sign, header, body)))
        return sign

    def _take(self) -> bytes:
        lines, self._lines = self._lines, []
        return "".join(lines).encode()


def _now() -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime())
