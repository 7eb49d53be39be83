"""Runs one conversion, and saves its position so that it can be stopped and resumed."""

import hashlib
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import msgspec

from metaxa.conversion.outputs import Files, OutputPosition, Stream
from metaxa.conversion.parsing import Entry
from metaxa.conversion.targets import Target
from metaxa.files import Reject
from metaxa_formats.errors import MetaxaError
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.input.inputs import files_of
from metaxa_formats.model import RawRecord

_SAVE_SECONDS = 2
_SHOW_EVERY = 250


class ConversionCounts(msgspec.Struct):
    """How many records a conversion has read so far, and what became of them."""

    read: int = 0
    written: int = 0
    deleted: int = 0
    rejected: list[int] = []
    """The rejected records' positions among all that were read."""


class _Saved(msgspec.Struct):
    """The content of the `.resume` file. `tally` holds the counts so far."""

    fingerprint: str
    tally: ConversionCounts
    place: OutputPosition
    tail: str


@dataclass
class Conversion:
    """The inputs and the target of a conversion, with the callbacks that report on it."""

    inputs: Sequence[Input]
    options: ReadOptions
    target: Target
    stopping: threading.Event
    say: Callable[[str], None]
    show: Callable[[Input, int], None]
    keep_reject: Callable[[RawRecord], None]

    def run(
        self,
        output: Files | Stream,
        counts: ConversionCounts,
        save: Callable[[], None] = lambda: None,
    ) -> bool:
        """Convert the records after those that are counted already. Return False if stopped."""
        entries = self.target.entries(
            self.inputs, self.options, lambda t: self.say(f"Warning: {t}")
        )
        self._skip(entries, counts)
        due = time.monotonic() + _SAVE_SECONDS
        for (source, raw), outcome in self.target.outcomes(entries):
            if self.stopping.is_set():
                break
            if outcome is None:
                counts.deleted += 1
            elif isinstance(outcome, str):
                self.say(f"Rejected: {Reject(raw.id, source.name, raw.first_line, outcome, b'')}")
                self.keep_reject(raw)
                counts.rejected.append(counts.read)
            else:
                output.write(outcome)
                counts.written += 1
            counts.read += 1
            if counts.read % _SHOW_EVERY == 1:
                self.show(source, counts.read)
                if time.monotonic() > due:
                    save()
                    due = time.monotonic() + _SAVE_SECONDS
        return not self.stopping.is_set()

    def run_to_files(
        self, path: Path, max_bytes: int | None, fingerprint: str, counts: ConversionCounts
    ) -> tuple[bool, list[Path]]:
        """Convert into files, and return whether the conversion ended, and the files.

        A `.resume` file beside them holds the position from which a stopped conversion goes on.
        """
        note = path.with_name(f"{path.name}.resume")
        files = Files(self.target, path, max_bytes, OutputPosition())
        with suppress(FileNotFoundError, msgspec.MsgspecError):
            saved = msgspec.json.decode(note.read_bytes(), type=_Saved)
            resumed = Files(self.target, path, max_bytes, saved.place)
            if saved.fingerprint == fingerprint and resumed.can_go_on(saved.tail):
                files = resumed
                for name, value in msgspec.structs.asdict(saved.tally).items():
                    setattr(counts, name, value)
                self.say(f"Going on after record {counts.read:,}.")

        def save() -> None:
            files.sync()
            draft = note.with_name(f"{note.name}.new")
            state = _Saved(fingerprint, counts, files.place, files.tail())
            draft.write_bytes(msgspec.json.encode(state))
            draft.replace(note)

        if not counts.read:
            note.unlink(missing_ok=True)
        try:
            is_done = self.run(files, counts, save)
            if is_done and counts.deleted and not counts.written:
                files.write(b"")
            if not is_done:
                save()
        except MetaxaError:
            files.close()
            raise
        files.close()
        if is_done:
            note.unlink(missing_ok=True)
            if max_bytes and (stale := files.named(files.place.part + 1)).exists():
                self.say(f"Warning: {stale} and any after it are left from an earlier conversion.")
        parts = range(1, files.place.part + 1) if files.place.offset else ()
        return is_done, [files.named(part) for part in parts]

    def _skip(self, entries: Iterator[Entry], counts: ConversionCounts) -> None:
        rejected = set(counts.rejected)
        for number, (source, raw) in enumerate(islice(entries, counts.read)):
            if self.stopping.is_set():
                return
            if number in rejected:
                self.keep_reject(raw)
            if number % _SHOW_EVERY == 0:
                self.show(source, number)


def fingerprint(paths: Sequence[Path], *choices: object) -> str:
    """Return a digest that changes with any input file, and with any choice that affects output."""
    files = [
        (str(f.resolve()), f.stat().st_size, f.stat().st_mtime_ns)
        for p in paths
        for f in files_of(p)
    ]
    return hashlib.sha256(ascii((files, choices)).encode()).hexdigest()
