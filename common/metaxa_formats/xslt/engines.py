"""Wraps the XSLT and XPath engines that run inside the sandbox.

Making an engine loads its library, and `compile` reads no file.
"""

import base64
import re
from collections.abc import Callable
from typing import Any, Protocol
from urllib.parse import quote, unquote

import msgspec
from lxml import etree

from metaxa_formats.xml.parsing import parse_xml
from metaxa_formats.xml.vocabulary import texts_at
from metaxa_formats.xslt.bundle import MAX_BYTES, XSL, Bundle, StylesheetError, inclusions

Function = Callable[[bytes], bytes]

_ROOT = "/bundle/"
_SAXON_FEATURE = "http://saxon.sf.net/feature/"
_SAXON_PLACE = re.compile(r" of (?:file|data):\S*")
_NAMED_FILE = re.compile(
    r"""\b((?:document|doc|doc-available|json-doc|unparsed-text[a-z-]*+)\s*+\(\s*+)(['"])"""
    r"""([^'"]*+)\2"""
)


class Engine(Protocol):
    """Compiles a stylesheet or an expression into a function of a document."""

    def compile(self) -> Function: ...


class Lxml(etree.Resolver):
    """Runs XSLT 1.0 with EXSLT."""

    def __init__(self, bundle: Bundle) -> None:
        self._bundle = bundle
        self._modules: dict[str, bytes] = {}
        self._prepare(bundle.main)

    def compile(self) -> Function:
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        parser.resolvers.add(self)
        main = self._bundle.main
        root = etree.fromstring(self._modules[main], parser, base_url=_ROOT + quote(main))
        # Reading is left on so that `resolve` is asked, and it never lets libxml2 look further.
        access = etree.XSLTAccessControl(
            read_network=False, write_file=False, create_dir=False, write_network=False
        )
        transform = etree.XSLT(root, access_control=access)
        return lambda xml: str(transform(parse_xml(xml)[0])).encode()

    def resolve(self, system_url: str | None, _public_id: str | None, context: Any, /) -> Any:
        url = system_url or ""
        name = self._bundle.find(url.removeprefix(_ROOT), "") if url.startswith(_ROOT) else None
        if not name:
            raise StylesheetError(f"reading {unquote(url)} is refused: it is not in the bundle")
        data = self._modules.get(name) or etree.tostring(self._bundle.parse(name))
        return self.resolve_string(data, context, base_url=_ROOT + quote(name))

    def _prepare(self, name: str) -> None:
        self._modules[name] = b""
        root = self._bundle.parse(name)
        for element in inclusions(root):
            included = self._bundle.included(element, name)
            element.set("href", _ROOT + quote(included))
            if included not in self._modules:
                self._prepare(included)
        for output in root.iterchildren(f"{{{XSL}}}output"):
            output.set("encoding", "UTF-8")
        self._modules[name] = etree.tostring(root)


class Saxon:
    """Runs XSLT 2.0 and 3.0.

    Saxon may open only `data:` addresses, so the bundle is put into those.
    """

    def __init__(self, bundle: Bundle) -> None:
        try:
            from saxonche import PySaxonProcessor
        except ImportError:
            raise StylesheetError(
                f"{bundle.main} is XSLT 2.0 or 3.0, which needs Saxon. "
                "Install it with: pip install 'metaxa[xslt3]'"
            ) from None
        self._bundle = bundle
        self._text = self._inlined(bundle.main, ()).decode()
        self._saxon = PySaxonProcessor(license=False)
        self._saxon.set_configuration_property(_SAXON_FEATURE + "allowedProtocols", "data")
        self._saxon.set_configuration_property(_SAXON_FEATURE + "allow-external-functions", "false")
        self._compiler = self._saxon.new_xslt30_processor()

    def compile(self) -> Function:
        compiled = self._compiler.compile_stylesheet(stylesheet_text=self._text, encoding="utf-8")
        compiled.set_property("!encoding", "UTF-8")

        def transform(xml: bytes) -> bytes:
            document = self._saxon.parse_xml(xml_text=xml.decode(), encoding="utf-8")
            compiled.set_global_context_item(xdm_item=document)
            return str(compiled.transform_to_string(xdm_node=document) or "").encode()

        return transform

    def _inlined(self, name: str, including: tuple[str, ...]) -> bytes:
        if name in including:
            raise StylesheetError(f"{name} includes itself.")
        root = self._bundle.parse(name)
        for element in root.iter(etree.Element):
            for key, value in element.items():
                element.set(key, _NAMED_FILE.sub(lambda call: self._opened(call, name), value))
        size = 0
        for element in inclusions(root):
            module = self._inlined(self._bundle.included(element, name), (*including, name))
            element.set("href", _data_address(module))
            size += len(module)
            if size > 8 * MAX_BYTES:
                raise StylesheetError(f"The files that {name} includes are too large together.")
        return etree.tostring(root)

    def _opened(self, call: re.Match[str], base: str) -> str:
        start, mark, reference = call.groups()
        name = None if ":" in reference else self._bundle.find(reference, base)
        if name is None:
            return call[0]
        return f"{start}{mark}{_data_address(self._bundle.files[name])}{mark}"


class XPath:
    """Gives the texts that an XPath 1.0 expression finds, as a JSON list."""

    def __init__(self, expression: str) -> None:
        self._expression = expression

    def compile(self) -> Function:
        etree.XPath(self._expression)
        return lambda xml: msgspec.json.encode(texts_at(parse_xml(xml)[0], self._expression))


def engine_for(program: Bundle | str) -> Engine:
    if isinstance(program, str):
        return XPath(program)
    return Saxon(program) if program.needs_saxon() else Lxml(program)


def explain(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "it needs more memory than it may have"
    text = str(error)
    if isinstance(error, etree.XSLTParseError):
        text = "; ".join(dict.fromkeys(entry.message for entry in error.error_log)) or text
    return " ".join(_SAXON_PLACE.sub("", text).split())[:500]


def _data_address(content: bytes) -> str:
    return "data:application/xml;base64," + base64.b64encode(content).decode()
