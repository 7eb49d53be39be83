"""Shows a QS file's statements as one web page, which needs no script and loads nothing."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

from metaxa_formats.qs.model import Resource, Statement

_HEAD = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }}
body {{ max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }}
h2 {{ font-size: 1.1rem; margin: 2.5rem 0 .5rem }}
section {{ content-visibility: auto }}
article {{ border-top: 1px solid #8884; padding: .5rem 0 }}
article:target {{ background: #fc03 }}
dl {{ display: grid; grid-template-columns: 10rem 1fr; gap: 0 1rem; margin: .25rem 0 }}
dd {{ margin: 0 }}
dt, summary, small {{ color: light-dark(#595959, #b0b0b0); font-size: .85rem }}
</style>
<h1>{title}</h1><p>{verdict}</p>
"""


def write(title: str, verdict: str, statements: Iterable[Statement]) -> Iterator[str]:
    yield _HEAD.format(title=escape(title), verdict=escape(verdict))
    parties: dict[str, str] = {}
    for record, group in groupby(statements, lambda statement: statement.header.record):
        names = dict(parties) if record else parties
        yield f"<section><h2>{escape(record or 'About these statements')}</h2>\n"
        for statement in group:
            if isinstance(body := statement.body, Resource):
                name = body.value("TITLE") or body.value("NAME") or body.subtype.lower()
                names[body.qid] = f"{body.type.lower()} “{name}”"
            yield _article(statement, names)
        yield "</section>\n"


def _article(statement: Statement, names: dict[str, str]) -> str:
    def link(qid: str) -> str:
        known = qid in names
        return f'<a href="#{escape(qid)}">{escape(names[qid])}</a>' if known else escape(qid)

    body, header = statement.body, statement.header
    if isinstance(body, Resource):
        opening = (
            f'<article id="{escape(body.qid)}"><b>{body.type}</b> <small>{body.subtype}</small>'
        )
        facts = [(name, escape(value)) for name, value in (*body.attributes, *body.terms)]
    else:
        opening = f"<article><b>{'TO' if body.inward else 'FROM'}</b> {link(body.qid)}"
        facts = [
            (f"{'NOT ' * each.negated}{each.type} {each.role}", link(each.qid))
            for each in body.connections
        ]
    provenance = [
        *(("SIGN", escape(statement.sign)), ("SS", link(header.ss)), ("BY", link(header.by))),
        *(("SSNR", escape(header.ssnr)), ("BYNR", escape(header.bynr))),
        *(("ORIGIN", link(header.origin)), ("AT", escape(header.at))),
        *(("EARLIER", f"{escape(each.at)}, {link(each.by)}") for each in header.earlier),
    ]
    details = f"<details><summary>Header</summary>{_list(provenance)}</details>"
    return f"{opening}{_list(facts)}{details}</article>\n"


def _list(facts: Iterable[tuple[str, str]]) -> str:
    return f"<dl>{''.join(f'<dt>{escape(name)}<dd>{html}' for name, html in facts)}</dl>"
