"""`metaxa resolver` edits and tries the link resolver's knowledge base."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.output import destinations, terminal

if TYPE_CHECKING:
    from metaxa_core.db.database import Database
    from metaxa_resolver.interface import Site

commands = typer.Typer()
resolver = typer.Typer(help="Look after the link resolver's knowledge base.", no_args_is_help=True)
commands.add_typer(resolver, name="resolver")

SiteTag = Annotated[str, typer.Option("--site", help="A branded site's tag.")]
EntityName = Annotated[
    str, typer.Argument(metavar="ENTITY", help="Such as services; `resolver list` names them.")
]
Assignments = Annotated[
    list[str],
    typer.Argument(
        metavar="FIELD=VALUE...",
        help="Repeat a field for several lines. `secrets=-` reads them from standard input.",
    ),
]
RowName = Annotated[str, typer.Argument(metavar="ROW", help="Its name or tag, or its id.")]
File = Annotated[Path, typer.Argument(metavar="FILE")]


@resolver.command("list")
def listing(
    entity: Annotated[str, typer.Argument(help="With none, the entities are listed.")] = "",
    search: Annotated[str, typer.Option(help="Only the rows that hold this text.")] = "",
    site: SiteTag = "main",
    as_json: terminal.AsJson = False,
) -> None:
    """List the entities and their fields, or the rows of one. Secrets are never shown."""
    from metaxa_resolver.interface import (
        KnowledgeStore,
        entities_of,
        entity_named,
        list_entity_rows,
    )

    with _opened(site) as (database, found), database.snapshot() as tx:
        store = KnowledgeStore(tx, found.id)
        if entity:
            kind = entity_named(entity, found.id)
            rows = list_entity_rows(store, kind, search)
            listed = (each for each in kind.fields if each.listed)
            columns = ["id", *(each.name + "_state" * (each.kind == "secrets") for each in listed)]
        else:
            rows = [
                {"entity": name, "rows": store.count(kind), "fields": [f.name for f in kind.fields]}
                for name, kind in entities_of(found.id).items()
            ]
            columns = list(rows[0])
    terminal.print_listing(rows, columns, as_json, "There are none. `resolver add` adds one.")


@resolver.command()
def add(entity: EntityName, fields: Assignments, site: SiteTag = "main") -> None:
    """Add a row, and print its id."""
    print(_save(site, entity, None, fields))


@resolver.command("set")
def change(entity: EntityName, row: RowName, fields: Assignments, site: SiteTag = "main") -> None:
    """Change some fields of a row."""
    _save(site, entity, row, fields)


@resolver.command()
def remove(entity: EntityName, row: RowName, site: SiteTag = "main") -> None:
    """Delete a row, with the holdings and credentials that refer to it."""
    from metaxa_resolver.interface import KnowledgeStore, entity_named

    with _opened(site) as (database, found), database.transaction() as tx:
        store, kind = KnowledgeStore(tx, found.id), entity_named(entity, found.id)
        store.delete(kind, store.named(kind, row))


@resolver.command()
def kbart(
    file: File,
    service: Annotated[str, typer.Option(help="By default the file's stem.")] = "",
    provider: Annotated[str, typer.Option(help="Of a new service. By default its name.")] = "",
    type: Annotated[str, typer.Option(help="Of a new service.")] = "fulltext",
    restricted: Annotated[
        bool, typer.Option("--restricted", help="A new service is for subscribers only.")
    ] = False,
    encoding: terminal.Encoding = "",
    site: SiteTag = "main",
    as_json: terminal.AsJson = False,
) -> None:
    """Replace a service's holdings with a KBART list's. A new name makes a new service."""
    from metaxa_formats.input.inputs import inputs_of
    from metaxa_resolver.interface import KbartTarget, load_kbart

    target = KbartTarget(service or file.stem, provider, type, restricted)
    with _opened(site) as (database, found):
        loaded = load_kbart(database, found.id, inputs_of(file), target, encoding)
    if as_json:
        terminal.print_json(loaded)
        return
    for kind, problems in (("rejected", loaded.rejects), ("warning", loaded.warnings)):
        for each in problems:
            terminal.say(f"{file.name}{f':{each.line}' if each.line else ''}: {kind}: {each.cause}")
    held = terminal.counted(loaded.holdings, "holding")
    rejected = terminal.counted(len(loaded.rejects), "row")
    terminal.say(f"{loaded.service} has {held} (it had {loaded.replaced:,}); {rejected} rejected.")


@resolver.command()
def export(
    output: terminal.OutputPath = None,
    with_secrets: Annotated[
        bool, typer.Option("--with-secrets", help="Include credentials' secrets, unencrypted.")
    ] = False,
    site: SiteTag = "main",
) -> None:
    """Write the whole knowledge base as JSON."""
    from metaxa_resolver.interface import KnowledgeStore, export_knowledge_base

    with _opened(site) as (database, found), database.snapshot() as tx:
        destinations.write(
            output, export_knowledge_base(KnowledgeStore(tx, found.id), with_secrets)
        )


@resolver.command("import")
def replace(file: File, site: SiteTag = "main") -> None:
    """Replace the whole knowledge base with an exported one."""
    from metaxa_resolver.interface import KnowledgeStore, replace_knowledge_base

    data = file.read_bytes()
    with _opened(site) as (database, found):
        counts = database.run(lambda tx: replace_knowledge_base(KnowledgeStore(tx, found.id), data))
    terminal.say(f"The knowledge base has {terminal.counted(sum(counts.values()), 'row')}.")


@resolver.command("try")
def trial(
    openurl: Annotated[str, typer.Argument(help="A whole link, or its query string.")],
    identity: Annotated[str, typer.Option("--as", help="An identity. By default none.")] = "",
    site: SiteTag = "main",
    as_json: terminal.AsJson = False,
) -> None:
    """Show why each service is offered for an OpenURL or left out. Secrets are hidden."""
    from metaxa_resolver.interface import Resolver

    with _opened(site) as (database, found):
        tried = database.run(lambda tx: Resolver(tx, found).trial(openurl, identity))
    if as_json:
        terminal.print_json(tried)
        return
    for note in tried.answer.notes + ["The OpenURL describes no work."] * (not tried.verdicts):
        terminal.say(note)
    rows = [("offered", each.service, each.url) for each in tried.answer.services]
    rows += [("left out", each.service, each.reason) for each in tried.verdicts if not each.offered]
    terminal.print_table(rows)


@contextmanager
def _opened(tag: str) -> Iterator[tuple["Database", "Site"]]:
    from metaxa.runtime.installation import opened
    from metaxa_resolver.interface import open_site

    with opened() as database:
        yield database, database.run(lambda tx: open_site(tx, tag))


def _save(tag: str, entity: str, row: str | None, assignments: list[str]) -> int:
    from metaxa_resolver.interface import KnowledgeStore, entity_named

    given: dict[str, list[str]] = {}
    for name, equals, value in (each.partition("=") for each in assignments):
        if not equals:
            raise typer.BadParameter("write each field as FIELD=VALUE.")
        is_piped = (name, value) == ("secrets", "-")
        given.setdefault(name, []).append(sys.stdin.read() if is_piped else value)
    with _opened(tag) as (database, site), database.transaction() as tx:
        store, kind = KnowledgeStore(tx, site.id), entity_named(entity, site.id)
        return store.save(kind, given, None if row is None else store.named(kind, row))
