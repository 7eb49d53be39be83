"""Gathers a stylesheet and the files that it includes. They are all that it can ever read."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from urllib.parse import unquote

from lxml import etree
from msgspec import Struct

from metaxa_formats.errors import MetaxaError
from metaxa_formats.input.archives import is_hidden
from metaxa_formats.xml.parsing import Element

XSL = "http://www.w3.org/1999/XSL/Transform"
MAX_BYTES = 4 * 2**20
MAX_FILES = 200

_EXTENSIONS = (".xsl", ".xslt")
_TOO_LARGE = f"A bundle may hold {MAX_FILES} files, and {MAX_BYTES >> 20} MiB when unpacked."


class StylesheetError(MetaxaError):
    """A stylesheet or an expression cannot be compiled."""


class Bundle(Struct, frozen=True):
    """A stylesheet's files by name. `main` names the one that is run."""

    main: str
    files: dict[str, bytes]

    def find(self, reference: str, base: str) -> str | None:
        """Return the file that a reference in the file `base` means, or None.

        Published stylesheets include their helpers by a web address or by a path on their
        author's machine, so the last part of the reference decides when the whole does not.
        """
        reference = unquote(reference).replace("\\", "/")
        if not reference:
            return base
        path = posixpath.normpath(posixpath.join(posixpath.dirname(base), reference))
        if path in self.files:
            return path
        last = posixpath.basename(reference)
        alike = [name for name in self.files if posixpath.basename(name) == last]
        return alike[0] if len(alike) == 1 else None

    def parse(self, name: str) -> Element:
        parser = etree.XMLParser(resolve_entities="internal", load_dtd=False, no_network=True)
        try:
            return etree.fromstring(self.files[name], parser)
        except etree.XMLSyntaxError as error:
            raise StylesheetError(f"{name} is not well-formed XML: {error.msg}") from error

    def included(self, element: Element, base: str) -> str:
        reference = element.get("href", "")
        found = self.find(reference, base)
        if found is None:
            raise StylesheetError(
                f"{base} includes {reference}, which is not in the bundle. A stylesheet can read "
                "nothing else: upload that file with it."
            )
        return found

    def needs_saxon(self) -> bool:
        root = self.parse(self.main)
        version = root.get(f"{{{XSL}}}version") or root.get("version") or "1"
        return not version.strip().startswith("1")


def inclusions(root: Element) -> list[Element]:
    return list(root.iterchildren(f"{{{XSL}}}include", f"{{{XSL}}}import"))


def bundle_of(uploads: Iterable[tuple[str, bytes]], main: str = "") -> Bundle:
    """Make a bundle of named files, of which any may be a zip.

    The main stylesheet is found out when `main` is not given.
    """
    files: dict[str, bytes] = {}
    for name, data in uploads:
        files |= _unzipped(name, data) if data.startswith(b"PK\x03\x04") else {name: data}
        if len(files) > MAX_FILES or sum(map(len, files.values())) > MAX_BYTES:
            raise StylesheetError(_TOO_LARGE)
    if not main:
        return Bundle(_main_of(files), files)
    found = Bundle("", files).find(main, "")
    if found is None:
        raise StylesheetError(f"The bundle has no file {main}. It has: {', '.join(files)}.")
    return Bundle(found, files)


def zipped(bundle: Bundle) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in bundle.files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def _unzipped(name: str, data: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [m for m in archive.infolist() if not (m.is_dir() or is_hidden(m.filename))]
            if len(members) > MAX_FILES or sum(m.file_size for m in members) > MAX_BYTES:
                raise StylesheetError(_TOO_LARGE)
            return {_inner_name(member): _content(archive, member) for member in members}
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError) as error:
        raise StylesheetError(f"{name} cannot be unpacked: {error}") from error


def _inner_name(member: zipfile.ZipInfo) -> str:
    return posixpath.normpath("/" + member.filename.replace("\\", "/")).lstrip("/")


def _content(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _main_of(files: Mapping[str, bytes]) -> str:
    """Return the one stylesheet that no other includes."""
    if len(files) == 1:
        return next(iter(files))
    bundle = Bundle("", dict(files))
    sheets = [name for name in files if name.lower().endswith(_EXTENSIONS)]
    included = {
        bundle.find(element.get("href", ""), name)
        for name in sheets
        for element in inclusions(bundle.parse(name))
    }
    candidates = [name for name in sheets if name not in included]
    if len(candidates) == 1:
        return candidates[0]
    if not sheets:
        raise StylesheetError("The bundle holds no file whose name ends in .xsl or .xslt.")
    raise StylesheetError(f"Name the main stylesheet, one of: {', '.join(candidates or sheets)}.")
