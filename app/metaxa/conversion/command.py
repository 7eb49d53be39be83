"""Runs a conversion for the command line: checks the paths, shows progress and reports counts."""

import pickle
import re
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from metaxa.conversion.job import Conversion, ConversionCounts, fingerprint
from metaxa.conversion.outputs import Stream
from metaxa.conversion.targets import Target
from metaxa.output import destinations, terminal
from metaxa.runtime.signals import on_stop
from metaxa_formats import reading
from metaxa_formats.errors import InputError, MetaxaError
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import RawRecord


def convert(
    paths: Sequence[Path],
    options: ReadOptions,
    target: Target,
    *,
    output: Path | None,
    max_bytes: int | None,
    rejects: Path | None,
) -> bool:
    """Convert the files, and return False if the user stopped the conversion."""
    for written in (output, rejects):
        _check_apart(written, paths)
    _check_outputs(paths, output or Path("-"), max_bytes, rejects)
    inputs = [source for path in paths for source in inputs_of(path)]
    counts, stopping, written_to = ConversionCounts(), threading.Event(), ""
    on_stop(stopping.set)
    with ExitStack() as stack:
        show = stack.enter_context(_progress(inputs))
        keep = stack.enter_context(_rejects_kept(rejects))
        job = Conversion(inputs, options, target, stopping, terminal.say, show, keep)
        if output is None or destinations.is_stream(output):
            stream = Stream(target, stack.enter_context(destinations.opened(output)))
            stack.callback(stream.close)
            is_done = job.run(stream, counts)
        else:
            mark = fingerprint(paths, options, max_bytes, target.choices)
            is_done, files = job.run_to_files(output, max_bytes, mark, counts)
            written_to = " to " + " … ".join(dict.fromkeys(map(str, files[:1] + files[-1:])))
    if is_done and not (counts.written or counts.deleted):
        cause = "Every record was rejected" if counts.rejected else "There are no records"
        raise InputError(f"{cause} in {', '.join(map(str, paths))}.")
    terminal.say(
        f"{counts.read:,} read, {counts.written:,} written{written_to if counts.written else ''}, "
        f"{counts.deleted:,} deleted, {len(counts.rejected):,} rejected"
    )
    if not is_done and written_to:
        terminal.say("Stopped. What is written is valid, and the same command goes on from here.")
    return is_done


def _check_apart(written: Path | None, paths: Sequence[Path]) -> None:
    if written is None or str(written) == "-":
        return
    if written.is_dir() or not written.resolve().parent.is_dir():
        raise MetaxaError(f"{written} cannot be written: name a file in a folder that exists.")
    if any(written.resolve().is_relative_to(path.resolve()) for path in paths):
        raise MetaxaError(f"{written} is among the files to be read. Write somewhere else.")


def _check_outputs(
    paths: Sequence[Path], output: Path, max_bytes: int | None, rejects: Path | None
) -> None:
    """Refuse an output whose name, or that of a part, draft or resume file, is another file's."""
    target = output.parent.resolve() / output.name
    number = r"(-\d{4,})?" if max_bytes else ""
    names = rf"{re.escape(target.stem)}{number}{re.escape(target.suffix)}(\.part|\.resume)?"
    for path in (*paths, *filter(None, [rejects])):
        other = path.resolve()
        is_taken = other.parent == target.parent and re.fullmatch(names, other.name)
        if (is_taken or other == output.resolve()) and not other.is_char_device():
            raise MetaxaError(f"The output would overwrite {path}. Give -o another name.")


@contextmanager
def _rejects_kept(path: Path | None) -> Iterator[Callable[[RawRecord], None]]:
    if path is None:
        yield lambda _raw: None
        return
    with tempfile.TemporaryFile() as spool:
        try:
            yield lambda raw: pickle.dump(raw, spool)
        finally:
            destinations.write(path, reading.join_mixed(_spooled(spool)))


def _spooled(spool: IO[bytes]) -> Iterator[RawRecord]:
    spool.seek(0)
    with suppress(EOFError):
        while True:
            yield pickle.load(spool)


@contextmanager
def _progress(inputs: Sequence[Input]) -> Iterator[Callable[[Input, int], None]]:
    if not sys.stderr.isatty():
        yield lambda _source, _read: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    number_of = {source.open: number for number, source in enumerate(inputs, 1)}
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn())
    console = Console(stderr=True)
    with Progress(
        *columns,
        "{task.fields[read]:,} records",
        console=console,
        transient=True,
        redirect_stdout=False,
    ) as progress:
        task = progress.add_task("", total=1, read=0)

        def show(source: Input, read: int) -> None:
            which = f" ({number_of[source.open]} of {len(inputs)})" if len(inputs) > 1 else ""
            name = terminal.printable(source.name) + which
            progress.update(task, description=name, completed=source.progress(), read=read)

        yield show
