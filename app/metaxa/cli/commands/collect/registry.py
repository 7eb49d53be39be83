"""`metaxa aggregators`, `providers`, `describe` and `registry` edit who provides each source."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from metaxa.output import destinations, terminal

if TYPE_CHECKING:
    from msgspec import Struct

    from metaxa_core.db.transaction import Transaction

T = TypeVar("T")
S = TypeVar("S", bound="Struct")

commands = typer.Typer()
aggregators = typer.Typer(invoke_without_command=True)
providers = typer.Typer(invoke_without_command=True)
registry = typer.Typer(help="Export or import the whole registry.", no_args_is_help=True)
commands.add_typer(aggregators, name="aggregators")
commands.add_typer(providers, name="providers")
commands.add_typer(registry, name="registry")

Rename = Annotated[str | None, typer.Option(help="A new name.")]
Code = Annotated[str | None, typer.Option(help="A short name, of ASCII letters and digits.")]
Given = Annotated[str | None, typer.Option()]


@aggregators.callback()
def list_aggregators(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, create, edit or delete aggregators."""
    if not context.invoked_subcommand:
        from metaxa_core.registry import listing

        _print(
            _run(listing.list_aggregators), ("name", "code", "home_page"), as_json, "aggregators"
        )


@aggregators.command("set")
def set_aggregator(
    name: str, rename: Rename = None, code: Code = None, home_page: Given = None
) -> None:
    """Create an aggregator, or change what is given of it."""
    from metaxa_core.registry import entries, listing
    from metaxa_core.sources.listing import tidy_name
    from metaxa_harvester.interface import save_aggregator

    def save(tx: "Transaction") -> None:
        old = {each.name: each for each in listing.list_aggregators(tx)}.get(tidy_name(name))
        new = _changed(old or entries.Aggregator(name), name=rename, code=code, home_page=home_page)
        save_aggregator(tx, new, name if old else "")

    _run(save)
    terminal.say(f"Saved {rename or name}.")


@aggregators.command("remove")
def remove_aggregator(name: str) -> None:
    """Delete an aggregator. Its providers stay."""
    from metaxa_harvester.interface import delete_aggregator

    _run(lambda tx: delete_aggregator(tx, name))
    terminal.say(f"Removed {name}.")


@providers.callback()
def list_providers(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, create, edit or delete providers."""
    if not context.invoked_subcommand:
        from metaxa_core.registry import listing

        columns = ("name", "code", "aggregator", "country", "type", "home_page")
        _print(_run(listing.list_providers), columns, as_json, "providers")


@providers.command("set")
def set_provider(
    name: str,
    rename: Rename = None,
    code: Code = None,
    aggregator: Given = None,
    country: Annotated[str | None, typer.Option(help="A name, an ISO 3166 code, or eu.")] = None,
    description: Given = None,
    home_page: Given = None,
    type: Annotated[str | None, typer.Option(help="Such as library, museum or publisher.")] = None,
) -> None:
    """Create a provider, or change what is given of it."""
    from metaxa_core.registry import entries, listing
    from metaxa_core.sources.listing import tidy_name
    from metaxa_harvester.interface import save_provider

    def save(tx: "Transaction") -> None:
        old = {each.name: each for each in listing.list_providers(tx)}.get(tidy_name(name))
        new = _changed(old or entries.Provider(name), name=rename, code=code, country=country)
        new = _changed(new, aggregator=aggregator, description=description, home_page=home_page)
        save_provider(tx, _changed(new, type=type), name if old else "")

    _run(save)
    terminal.say(f"Saved {rename or name}.")


@providers.command("remove")
def remove_provider(name: str) -> None:
    """Delete a provider. Its sources stay."""
    from metaxa_harvester.interface import delete_provider

    _run(lambda tx: delete_provider(tx, name))
    terminal.say(f"Removed {name}.")


@commands.command()
def describe(
    name: str,
    provider: Given = None,
    code: Code = None,
    description: Given = None,
    language: Annotated[str | None, typer.Option(help="An ISO 639 code, or mul.")] = None,
    output_set: Annotated[str | None, typer.Option(help="The set that it is published in.")] = None,
    as_json: terminal.AsJson = False,
) -> None:
    """Show or change what the registry says of a source."""
    from metaxa_core.registry import entries, listing
    from metaxa_core.sources.listing import source_id_of
    from metaxa_harvester.interface import describe_source

    def save(tx: "Transaction") -> entries.Details:
        source_id = source_id_of(tx, name)
        old = listing.details_of(tx)[source_id]
        new = _changed(old, provider=provider, code=code, description=description)
        if (new := _changed(new, language=language, output_set=output_set)) != old:
            describe_source(tx, source_id, new)
        return listing.details_of(tx)[source_id]

    details = _run(save)
    if as_json:
        terminal.print_json(details)
    else:
        terminal.print_table([(name, getattr(details, name)) for name in details.__struct_fields__])


@registry.command("export")
def export_registry(output: terminal.OutputPath = None) -> None:
    """Write the aggregators, providers, sources and schedules as JSON, with no credentials."""
    from metaxa_core.registry.file import registry_file

    destinations.write(output, [_run(registry_file)])


@registry.command("import")
def import_registry(file: Path) -> None:
    """Add or change what a registry file lists. `metaxa update` then harvests it."""
    from metaxa_core.errors import MetaxaError
    from metaxa_core.registry.file import MAX_BYTES
    from metaxa_harvester.interface import import_registry

    with file.open("rb") as stream:
        data = stream.read(MAX_BYTES + 1)
    done = _run(lambda tx: import_registry(tx, data, trusted=True))
    for skipped in done.skipped:
        terminal.say(f"Skipped {skipped}")
    if done.skipped and not (done.aggregators or done.providers or done.sources):
        raise MetaxaError(f"Nothing was imported: every source in {file} was skipped.")
    counts = {"aggregator": done.aggregators, "provider": done.providers, "source": done.sources}
    print(f"Imported {', '.join(terminal.counted(n, noun) for noun, n in counts.items())}.")


def _run(work: "Callable[[Transaction], T]") -> T:
    from metaxa.runtime.installation import opened

    with opened() as database:
        return database.run(work)


def _changed(entry: S, **given: str | None) -> S:
    from msgspec.structs import replace

    return replace(entry, **{name: value for name, value in given.items() if value is not None})


def _print(found: "list[S]", columns: tuple[str, ...], as_json: bool, kind: str) -> None:
    from msgspec.structs import asdict

    empty = f"There are no {kind}. Add one with `metaxa {kind} set NAME`."
    terminal.print_listing([asdict(each) for each in found], columns, as_json, empty)
