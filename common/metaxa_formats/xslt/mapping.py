"""Compiles a crosswalk's list of rules to XSLT 1.0, and lists the paths that rules can use."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from lxml import etree
from msgspec import DecodeError, Struct, json

from metaxa_formats.input.decoding import to_utf8
from metaxa_formats.writers import dublin_core, ese
from metaxa_formats.xml.parsing import Element, local_name, text_in
from metaxa_formats.xml.writing import NOT_IN_XML
from metaxa_formats.xslt.bundle import XSL, Bundle, StylesheetError

TARGETS = {"oai_dc": dublin_core.LAYOUT, "ese": ese.LAYOUT}
MAX_PATHS = 400

# These say what kind of field an element is, as in MARC, so each of their values is a path.
_TELLING = ("tag", "code", "type", "name", "element", "qualifier", "role", "key")
_NAME = r"[^\W\d][\w.-]*+"
_VALUE = r"[\w .:-]{1,40}+"
_CONDITION = re.compile(rf"\[@({_NAME})='({_VALUE})'\]")
_STEP = re.compile(rf"(@?)({_NAME})((?:\[@{_NAME}='{_VALUE}'\])*+)")
_EXAMPLE_LENGTH = 120


class Rule(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Gives a field for each value at `path`, after `text`. With no path, `text` is the value."""

    field: str
    path: str = ""
    text: str = ""
    join: str = ""
    """If given, all the values make one field, with this between them."""


class SeenPath(Struct, frozen=True):
    """A path that holds text, with the number of records that have it and an example."""

    path: str
    records: int
    example: str


def read_rules(text: bytes) -> list[Rule]:
    try:
        return json.decode(to_utf8(text), type=list[Rule])
    except (DecodeError, ValueError) as error:
        example = '[{"field": "dc:title", "path": "name"}]'
        raise StylesheetError(f"A mapping is JSON such as {example}. {error}.") from error


def paths_in(roots: Iterable[Element]) -> list[SeenPath]:
    """Return the paths that hold text, in alphabetical order."""
    examples: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for root in roots:
        found: dict[str, str] = {}
        for path, text in _values(root, ""):
            if text := " ".join(text.split()):
                found.setdefault(path, text)
        counts.update(found.keys())
        for path, text in found.items():
            examples.setdefault(path, text[:_EXAMPLE_LENGTH])
    commonest = sorted(counts.most_common(MAX_PATHS))
    return [SeenPath(path, count, examples[path]) for path, count in commonest]


def compile_mapping(rules: Sequence[Rule], target: str) -> Bundle:
    if target not in TARGETS:
        raise StylesheetError(f"A mapping leads to {' or '.join(TARGETS)}, not to {target}.")
    layout = TARGETS[target]
    for rule in rules:
        _check(rule, layout.fields)
    sheet = etree.Element(f"{{{XSL}}}stylesheet", version="1.0", nsmap={"xsl": XSL})
    root = etree.fromstring(layout.write({}))
    _instruction(sheet, "template", match="/*").append(root)
    for rule in sorted(rules, key=lambda rule: layout.fields.index(rule.field)):
        _add_rule(root, rule)
    text = etree.tostring(sheet, encoding="UTF-8", xml_declaration=True, pretty_print=True)
    return Bundle("mapping.xsl", {"mapping.xsl": text})


def _values(element: Element, path: str) -> Iterator[tuple[str, str]]:
    for key, value in element.items():
        is_in_path = f"[@{key}=" in path.rstrip("/").rpartition("/")[2]
        if not is_in_path and not key.endswith("}schemaLocation"):
            yield f"{path}@{key.rpartition('}')[2]}", value
    for child in element:
        step = local_name(child) + "".join(
            f"[@{key}='{value}']"
            for key in _TELLING
            if re.fullmatch(_VALUE, value := child.get(key, ""))
        )
        if (child.text or "").strip():
            yield path + step, text_in(child)
        yield from _values(child, f"{path}{step}/")


def _check(rule: Rule, fields: Sequence[str]) -> None:
    if rule.field not in fields:
        raise StylesheetError(
            f"There is no field {rule.field!r}. Choose from: {', '.join(fields)}."
        )
    if not (rule.path or rule.text):
        raise StylesheetError(f"The rule for {rule.field} needs a path or a fixed text.")
    if NOT_IN_XML.search(rule.text + rule.join):
        raise StylesheetError(f"The rule for {rule.field} has a character that XML forbids.")


def _add_rule(root: Element, rule: Rule) -> None:
    prefix, _, name = rule.field.partition(":")
    tag = f"{{{root.nsmap[prefix]}}}{name}"
    if not rule.path:
        _instruction(etree.SubElement(root, tag), "text").text = rule.text
        return
    found = _xpath(rule.path)
    if rule.join:
        field = etree.SubElement(_instruction(root, "if", test=found), tag)
    else:
        field = etree.SubElement(_instruction(root, "for-each", select=found), tag)
    if rule.text:
        _instruction(field, "text").text = rule.text
    if rule.join:
        field = _instruction(field, "for-each", select=found)
        _instruction(_instruction(field, "if", test="position() > 1"), "text").text = rule.join
    _instruction(field, "value-of", select="normalize-space()")


def _xpath(path: str) -> str:
    """Turn a path into an XPath that ignores namespaces, which the user then need not know."""
    steps = []
    for text in path.split("/"):
        step = _STEP.fullmatch(text)
        if step is None:
            raise StylesheetError(
                f"{path!r} is not a path. One looks like title, author/@id or field[@tag='245']/a."
            )
        conditions = "".join(condition[0] for condition in _CONDITION.finditer(step[3]))
        steps.append(f"{step[1]}*[local-name()='{step[2]}']{conditions}")
    return "/".join(steps) + "[normalize-space()]"


def _instruction(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{XSL}}}{name}", attributes)
