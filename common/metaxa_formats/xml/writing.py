"""Writes XML as text, which is several times faster than building a tree for each record."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

XSI = "http://www.w3.org/2001/XMLSchema-instance"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    """Escape text for content or a double-quoted attribute. What XML cannot hold becomes U+FFFD."""
    if "&" in text or "<" in text or ">" in text or '"' in text:
        text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        text = text.replace('"', "&quot;")
    if text.isprintable():
        return text
    text = text.replace("\r", "&#13;").replace("\n", "&#10;").replace("\t", "&#9;")
    return NOT_IN_XML.sub("\ufffd", text)


def element(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>"


def attributes(values: Mapping[str, object]) -> str:
    """Return the attributes as text for a start tag, leaving out the empty ones."""
    return "".join(f' {name}="{escape(str(value))}"' for name, value in values.items() if value)


@dataclass(frozen=True)
class Layout:
    """A format whose records are a flat list of fields, in a fixed order."""

    root: str
    namespace: str
    schema: str
    prefixes: Mapping[str, str]
    fields: Sequence[str]

    def write(self, values: Mapping[str, Sequence[str]]) -> bytes:
        fields = [element(name, text) for name in self.fields for text in values.get(name, ())]
        return self.enclose("".join(fields))

    def enclose(self, content: str) -> bytes:
        declared = "".join([f' xmlns:{prefix}="{uri}"' for prefix, uri in self.prefixes.items()])
        located = f'xmlns:xsi="{XSI}" xsi:schemaLocation="{self.namespace} {self.schema}"'
        return f"<{self.root}{declared} {located}>{content}</{self.root}>".encode()
