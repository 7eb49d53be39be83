"""One conversion, which can be stopped and taken up again."""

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
    read: int = 0
    written: int = 0
    deleted: int = 0
    rejected: list[int] = []
    """Their places among all that were read."""


class _Saved(msgspec.Struct):
    fingerprint: str
    tally: ConversionCounts
    place: OutputPosition
    tail: str


@dataclass
class Conversion:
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
        tally: ConversionCounts,
        save: Callable[[], None] = lambda: None,
    ) -> bool:
        """Go on after the records that the tally counts. False if it was stopped."""
        entries = self.target.entries(
            self.inputs, self.options, lambda t: self.say(f"Warning: {t}")
        )
        self._skip(entries, tally)
        due = time.monotonic() + _SAVE_SECONDS
        for (source, raw), outcome in self.target.outcomes(entries):
            if self.stopping.is_set():
                break
            if outcome is None:
                tally.deleted += 1
            elif isinstance(outcome, str):
                self.say(f"Rejected: {Reject(raw.id, source.name, raw.first_line, outcome, b'')}")
                self.keep_reject(raw)
                tally.rejected.append(tally.read)
            else:
                output.write(outcome)
                tally.written += 1
            tally.read += 1
            if tally.read % _SHOW_EVERY == 1:
                self.show(source, tally.read)
                if time.monotonic() > due:
                    save()
                    due = time.monotonic() + _SAVE_SECONDS
        return not self.stopping.is_set()

    def run_to_files(
        self, path: Path, max_bytes: int | None, fingerprint: str, tally: ConversionCounts
    ) -> tuple[bool, list[Path]]:
        """Whether it came to its end, and the files. A note beside them holds its place."""
        note = path.with_name(f"{path.name}.resume")
        files = Files(self.target, path, max_bytes, OutputPosition())
        with suppress(FileNotFoundError, msgspec.MsgspecError):
            saved = msgspec.json.decode(note.read_bytes(), type=_Saved)
            resumed = Files(self.target, path, max_bytes, saved.place)
            if saved.fingerprint == fingerprint and resumed.can_go_on(saved.tail):
                files = resumed
                for name, value in msgspec.structs.asdict(saved.tally).items():
                    setattr(tally, name, value)
                self.say(f"Going on after record {tally.read:,}.")

        def save() -> None:
            files.sync()
            draft = note.with_name(f"{note.name}.new")
            state = _Saved(fingerprint, tally, files.place, files.tail())
            draft.write_bytes(msgspec.json.encode(state))
            draft.replace(note)

        if not tally.read:
            note.unlink(missing_ok=True)
        try:
            is_done = self.run(files, tally, save)
            if is_done and tally.deleted and not tally.written:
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

    def _skip(self, entries: Iterator[Entry], tally: ConversionCounts) -> None:
        rejected = set(tally.rejected)
        for number, (source, raw) in enumerate(islice(entries, tally.read)):
            if self.stopping.is_set():
                return
            if number in rejected:
                self.keep_reject(raw)
            if number % _SHOW_EVERY == 0:
                self.show(source, number)


def fingerprint(paths: Sequence[Path], *choices: object) -> str:
    """It changes with any input file, and with anything that changes the output."""
    files = [
        (str(f.resolve()), f.stat().st_size, f.stat().st_mtime_ns)
        for p in paths
        for f in files_of(p)
    ]
    return hashlib.sha256(ascii((files, choices)).encode()).hexdigest()
