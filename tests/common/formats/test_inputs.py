import bz2
import gzip
import io
import lzma
import random
import tarfile
from pathlib import Path

import pytest
import zstandard

from metaxa_formats import reading, registry
from metaxa_formats.errors import InputError, UnknownFormatError
from metaxa_formats.format import Input
from metaxa_formats.input import limits
from metaxa_formats.input.inputs import inputs_of, inputs_of_bytes
from tests.support.format_examples import EXAMPLES, dc_record
from tests.support.splitting import zipped

COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, zstandard.compress]
NOISE = random.Random(1).randbytes(300_000)


def tarred(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


def read(source: Input):
    with source.open() as stream:
        return stream.read()


def contents(data):
    return {source.name: read(source) for source in inputs_of_bytes(data, "in")}


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compression_is_told_by_content_and_may_have_several_streams(compress):
    assert contents(compress(NOISE) + compress(b"more")) == {"in": NOISE + b"more"}


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_archives_nest_and_their_hidden_files_are_left_out(pack):
    inner = gzip.compress(pack({"b.txt": b"B", "empty": b""}))
    files = {
        "a.gz": gzip.compress(b"A"),
        "deep/inner": inner,
        "__MACOSX/._a": b"",
        ".DS_Store": b"",
    }
    assert contents(pack(files)) == {
        "in/a.gz": b"A",
        "in/deep/inner/b.txt": b"B",
        "in/deep/inner/empty": b"",
    }


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_a_member_that_points_outside_is_read_and_never_written(pack, tmp_path):
    (tmp_path / "folder").mkdir()
    archive = tmp_path / "folder" / "archive"
    archive.write_bytes(pack({"../outside.txt": b"text"}))
    assert [read(source) for source in inputs_of(archive)] == [b"text"]
    assert [path.name for path in tmp_path.rglob("*")] == ["folder", "archive"]


def test_tar_members_can_be_read_again_and_in_any_order():
    files = {str(n): NOISE[n : n * 9000] for n in range(12)}
    inputs = inputs_of_bytes(gzip.compress(tarred(files)), "in")
    for n in (3, 3, 11, 0, 7, 8, 2):
        assert read(inputs[n]) == files[str(n)]


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_is_opened_a_few_times_and_is_not_left_open(pack, tmp_path, monkeypatch):
    files = {f"{n:03}": dc_record(n, "T").encode() for n in range(100)}
    (tmp_path / "archive").write_bytes(pack(files))
    registry.formats()
    streams, open_path = [], Path.open

    def watched(path, *arguments, **options):
        streams.append(open_path(path, *arguments, **options))
        return streams[-1]

    monkeypatch.setattr(Path, "open", watched)
    inputs = inputs_of(tmp_path)
    assert all(stream.closed for stream in streams)
    assert len(list(reading.split(inputs))) == len(files)
    assert all(stream.closed for stream in streams)
    assert len(streams) < 10


def test_a_workbook_is_one_input():
    data = EXAMPLES["xlsx"].file()
    assert contents(zipped({"book": data})) == {"in/book": data}


def test_a_folder_is_read_recursively_in_sorted_order(tmp_path):
    for name in ("b.txt", "a/z.txt", "a/y.txt", ".git/config", "~$lock.xlsx"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(name)
    assert [source.name for source in inputs_of(tmp_path)] == ["a/y.txt", "a/z.txt", "b.txt"]


def test_a_link_out_of_a_folder_is_refused_aloud(tmp_path):
    folder = tmp_path / "folder"
    folder.mkdir()
    (tmp_path / "secret").write_text("secret")
    (folder / "circle").symlink_to(folder)
    (folder / "out").symlink_to(tmp_path / "secret")
    circle, out = inputs_of(folder)
    for link in (circle, out):
        with pytest.raises(UnknownFormatError, match="is a link"):
            link.open()


def test_a_missing_path_is_named(tmp_path):
    with pytest.raises(InputError, match=r"no file or folder at .*absent"):
        inputs_of(tmp_path / "absent")


def test_progress_follows_the_compressed_file(tmp_path):
    (tmp_path / "file").write_bytes(gzip.compress(NOISE * 4))
    (source,) = inputs_of(tmp_path / "file")
    with source.open() as stream:
        stream.read(len(NOISE) * 2)
        assert 0.4 < source.progress() < 0.7
    assert source.progress() == 1


@pytest.mark.parametrize(
    "pack", [*COMPRESSORS, lambda data: zipped({"a": data}), lambda data: tarred({"a": data})]
)
def test_a_cut_file_says_so(pack):
    with pytest.raises(InputError, match="cut"):
        contents(pack(NOISE)[:200_000])


def test_a_tar_cut_between_two_members_says_so():
    with pytest.raises(InputError, match="cut"):
        contents(tarred({"a": b"A", "b": b"B"})[:1024])


def test_a_corrupt_file_says_so():
    data = bytearray(gzip.compress(NOISE))
    data[100_000] ^= 0xFF
    with pytest.raises(InputError, match="corrupt gzip"):
        contents(bytes(data))


@pytest.mark.parametrize("count", [40, 4000])
def test_the_records_before_a_cut_come_before_the_error(count):
    text = "".join(dc_record(n, NOISE[n * 20 : n * 20 + 20].hex()) for n in range(count))
    data = gzip.compress(text.encode())
    ids = []
    with pytest.raises(InputError, match="cut or corrupt"):
        for _, raw in reading.split(inputs_of_bytes(data[: len(data) * 3 // 4])):
            ids.append(raw.id)
    assert ids[: count // 2] == [str(n) for n in range(count // 2)]


@pytest.mark.parametrize("pack", [*COMPRESSORS, lambda data: zipped({"a": data})])
def test_a_decompression_bomb_is_refused(pack, monkeypatch):
    monkeypatch.setattr(limits, "EXPANSION_ALLOWANCE", limits.MIB)
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        contents(pack(bytes(3 * limits.MIB)))


def test_endless_nesting_is_refused():
    data = b"text"
    for _ in range(limits.MAX_ARCHIVE_NESTING + 1):
        data = gzip.compress(data)
    with pytest.raises(InputError, match="levels deep"):
        contents(data)
