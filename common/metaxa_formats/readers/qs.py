"""Reads Qriterium Statements as a source. Each record's network becomes its statements again."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import cast, get_args

from msgspec.structs import replace

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.model import ActorKind, ChannelKind, RawRecord, Record, ResourceType
from metaxa_formats.qs import syntax
from metaxa_formats.qs.model import Connection, Resource, Statement
from metaxa_formats.qs.network import ATTRIBUTE_OF, CONNECTION_OF
from metaxa_formats.qs.reader import FORMAT_NAME, groups, statements_in
from metaxa_formats.terms import TERMS

_ROOT = re.compile(r"<statement_list[\s>]")
_TERM_OF_ATTRIBUTE = {attribute: term for term, attribute in ATTRIBUTE_OF.items()}
_TERM_OF_CONNECTION = {(link.type, link.role): term for term, link in CONNECTION_OF.items()}
_ACTOR_KINDS: dict[str, ActorKind] = {"PERSON": "person", "ORGANIZATION": "organization"}


def detect(sample: Sample) -> int:
    return 95 if sample.text.lstrip().startswith("<") and _ROOT.search(sample.text) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for raw in groups(source, reading):
        try:
            if not raw.id:
                statements_in(raw)  # about the maker or the data source, unless it is broken
                continue
        except RecordError as error:
            raw = replace(raw, problem=str(error))
        yield raw


def parse(raw: RawRecord) -> Record:
    statements, notes = statements_in(raw)
    network = _Network(statements)
    resources = network.resources.values()
    if document := next((each for each in resources if each.type == "DOCUMENT"), None):
        builder = RecordBuilder(raw.id, FORMAT_NAME, notes=notes)
        _add_document(builder, network, document)
        return builder.build()
    for listed in resources:
        terms = dict(listed.terms)
        if terms.get("describes") in get_args(ResourceType):
            describes, kind = cast(ResourceType, terms["describes"]), terms.get("kind", "unknown")
            builder = RecordBuilder(
                raw.id, FORMAT_NAME, describes=describes, kind=kind, notes=notes
            )
            _add_terms(builder, listed)
            return builder.build()
    raise RecordError("none of its statements introduces a document")


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    yield syntax.start()
    yield from (raw.data + b"\n" for raw in raws)
    yield syntax.END


class _Network:
    """The resources and connections that one record's QS statements give."""

    def __init__(self, statements: list[Statement]) -> None:
        self.resources: dict[str, Resource] = {}
        self.outward: dict[str, list[Connection]] = defaultdict(list)
        self.inward: dict[str, list[Connection]] = defaultdict(list)
        for statement in statements:
            if isinstance(body := statement.body, Resource):
                self.resources[body.qid] = body
                continue
            near, far = (self.inward, self.outward) if body.inward else (self.outward, self.inward)
            for each in body.connections:
                if not each.negated:
                    near[body.qid].append(each)
                    far[each.qid].append(replace(each, qid=body.qid))

    def resource(self, connection: Connection) -> Resource:
        if connection.qid not in self.resources:
            raise RecordError(
                f"it is {connection.type} {connection.qid}, which none of its statements introduces"
            )
        return self.resources[connection.qid]


def _add_document(builder: RecordBuilder, network: _Network, document: Resource) -> None:
    for attribute, value in document.attributes:
        if attribute in _TERM_OF_ATTRIBUTE:
            builder.add(_TERM_OF_ATTRIBUTE[attribute], value)
    _add_terms(builder, document)
    contents = [document.qid]
    for each in network.outward[document.qid]:
        if term := _TERM_OF_CONNECTION.get((each.type, each.role)):
            _add_actor(builder, term, network, network.resource(each))
        elif each.type == "PRESENTED_BY":
            channel = network.resource(each)
            kind = dict(channel.terms).get("kind")
            known = cast(ChannelKind, kind if kind in get_args(ChannelKind) else "unknown")
            builder.add_channel(channel.value("NAME"), known)
        elif each.type == "IDENTIFIED_AS":
            builder.add_identifier(each.qid)
        elif each.type == "COMPOSED_OF":
            contents.append(each.qid)
    for term, links in (("cites", network.outward), ("cited_by", network.inward)):
        for each in (link for content in contents for link in links[content]):
            if each.type == "AWARE_OF":
                builder.add(term, each.qid)


def _add_terms(builder: RecordBuilder, resource: Resource) -> None:
    for term, value in resource.terms:
        if term in TERMS:
            builder.add(term, value)


def _add_actor(builder: RecordBuilder, term: str, network: _Network, actor: Resource) -> None:
    terms = dict(actor.terms)
    places = [each for each in network.outward[actor.qid] if each.type == "MANAGED_BY"]
    builder.add_name(
        term,
        actor.value("RAWNAME") or actor.value("NAME"),
        kind=_ACTOR_KINDS.get(actor.subtype),
        family=actor.value("PRIMARYNAME"),
        given=" ".join(actor.values("SECONDARYNAMES")),
        suffix=actor.value("NAMEEXTENSIONS"),
        orcid=terms.get("orcid", ""),
        homonym=terms.get("homonym", ""),
        affiliations=[network.resource(each).value("NAME") for each in places],
    )


FORMAT = Format(
    name=FORMAT_NAME,
    title="Qriterium Statements",
    detect=detect,
    split=split,
    parse=parse,
    media_type="application/xml",
    extension="qs",
    join=join,
)
