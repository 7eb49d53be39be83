"""Lists Metaxa's public surface as facts, and finds the pinned facts that no longer hold.

A fact is about a subject, such as a command or a place in a JSON answer. It is an *offer*, which a
program may rely on and which must never go, or a *demand*, which a program must meet or cope with
and which must never be added to a subject that was released.
"""

import ast
import dataclasses
import importlib
import inspect
import re
import typing
from typing import NamedTuple

import msgspec
import typer

import metaxa
from metaxa import cli, plugins
from metaxa_core.messages import message_types
from metaxa_core.settings import declared

OFFERS, DEMANDS = "offers", "demands"
_ANY_TEXT = "the value *"
_LIMITS = ("minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern")
# Plugins are handed these objects without importing their classes.
_EXTRACT = ("vertices", "links", "joined", "directed", "listed", "resources", "merged")
_EXTRACT += ("documents", "records", "clusters", "mentions")
_JOB = ("location", "options", "credentials", "checkpoint", "memory", "settings", "warn")


class Fact(NamedTuple):
    subject: str
    kind: str
    text: str


def broken(pinned, present):
    """Return the offers that have gone, and the demands that were added to pinned subjects."""
    subjects = {fact.subject for fact in pinned}
    gone = {
        fact
        for fact in pinned - present
        if fact.kind == OFFERS
        and not (fact.text.startswith("the value ") and fact._replace(text=_ANY_TEXT) in present)
    }
    added = {fact for fact in present - pinned if fact.kind == DEMANDS and fact.subject in subjects}
    return sorted(gone | added)


def to_text(facts):
    return "".join("\t".join(fact) + "\n" for fact in sorted(facts))


def from_text(text):
    return {Fact(*line.split("\t")) for line in text.splitlines()}


def present_facts(client, examples):
    """`client` is a test client of the pages, and `examples` the code that shows plugins."""
    return {
        *_command_facts(typer.main.get_command(cli.build()), "metaxa"),
        *(Fact("settings", OFFERS, setting.variable) for setting in declared().values()),
        *_route_facts(client),
        *_api_facts(client.get("/api/v1/openapi.json").json),
        *_event_facts(),
        *_python_facts(examples),
    }


def commands(command=None, name=()):
    """Yield each command that can be run, with the words that name it."""
    command = command or typer.main.get_command(cli.build())
    if not hasattr(command, "commands") or command.invoke_without_command:
        yield name, command
    for word, child in getattr(command, "commands", {}).items():
        yield from commands(child, (*name, word))


def _command_facts(command, name):
    yield Fact(name, OFFERS, "itself")
    arguments = 0
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            arguments += 1
            spellings = [f"argument {arguments}"]
        else:
            spellings = [*parameter.opts, *parameter.secondary_opts]
        for spelling in spellings:
            yield Fact(name, OFFERS, spelling)
            if parameter.required:
                yield Fact(name, DEMANDS, spelling)
            yield from _parameter_facts(parameter, f"{name} {spelling}")
    for word, child in getattr(command, "commands", {}).items():
        yield from _command_facts(child, f"{name} {word}")


def _parameter_facts(parameter, subject):
    if parameter.multiple or parameter.nargs == -1:
        yield Fact(subject, OFFERS, "several values")
    if getattr(parameter, "is_flag", False):
        yield Fact(subject, OFFERS, "a flag")
    elif choices := getattr(parameter.type, "choices", ()):
        yield from (Fact(subject, OFFERS, f"the value {each}") for each in choices)
    else:
        yield Fact(subject, OFFERS, _ANY_TEXT)
        if parameter.type.name.startswith(("int", "float")):
            yield Fact(subject, DEMANDS, "a number")
    for limit in ("min", "max"):
        if (bound := getattr(parameter.type, limit, None)) is not None:
            yield Fact(subject, DEMANDS, f"{limit} {bound}")
    if parameter.default:
        yield Fact(subject, OFFERS, f"the default {parameter.default}")


def _route_facts(client):
    """The pages that can be linked to, and the protocols' addresses."""
    for rule in client.application.url_map.iter_rules():
        is_protocol = rule.rule.endswith(("/oai", "/openurl"))
        for method in rule.methods & ({"GET", "POST"} if is_protocol else {"GET"}):
            if "static" not in rule.endpoint:
                yield Fact("routes", OFFERS, f"{method} {re.sub('<[^>]*>', '{}', rule.rule)}")


def _api_facts(document):
    schemas = document["components"]["schemas"]
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            name = f"{method.upper()} {path}"
            yield Fact(name, OFFERS, "itself")
            yield Fact(name, DEMANDS, f"the role {operation['x-role']}")
            query = [each for each in operation["parameters"] if each["in"] == "query"]
            as_object = {
                "type": "object",
                "properties": {each["name"]: each["schema"] for each in query},
                "required": [each["name"] for each in query if each["required"]],
            }
            yield from _input_facts(as_object, f"{name} query", schemas)
            for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
                yield Fact(name, OFFERS, f"a body of {media_type}")
                yield from _input_facts(body["schema"], f"{name} body", schemas)
            for status, answer in operation["responses"].items():
                yield Fact(name, OFFERS, f"the status {status}")
                for content in answer.get("content", {}).values() if status != "default" else ():
                    yield from _output_facts(content["schema"], f"{name} answer", schemas)
    yield from _output_facts(schemas["Failure"], "API failure", schemas)


def _event_facts():
    for topic, kind in message_types().items():
        if kind.public:
            [schema], schemas = msgspec.json.schema_components([kind])
            facts_of = _input_facts if topic == "source.requested" else _output_facts
            yield from facts_of(schema, f"event {topic}", schemas)


def _alternatives(schema, schemas, within):
    """Yield the plain schemas that a schema allows, each with the named ones that it is inside."""
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        if name not in within:
            yield from _alternatives(schemas[name], schemas, (*within, name))
    elif "anyOf" in schema:
        for each in schema["anyOf"]:
            yield from _alternatives(each, schemas, within)
    else:
        yield schema, within


def _parts(schema):
    yield from ((f".{key}", part) for key, part in schema.get("properties", {}).items())
    yield from ((f"[{n}]", part) for n, part in enumerate(schema.get("prefixItems", ())))
    for step, keyword in (("[]", "items"), (".*", "additionalProperties")):
        if isinstance(schema.get(keyword), dict):
            yield step, schema[keyword]


def _input_facts(whole, subject, schemas, within=()):
    if whole.get("default"):
        yield Fact(subject, OFFERS, f"the default {whole['default']}")
    for schema, inside in _alternatives(whole, schemas, within):
        if "enum" in schema:
            yield from (Fact(subject, OFFERS, f"the value {each}") for each in schema["enum"])
        else:
            kind = schema.get("type", "anything")
            yield Fact(subject, OFFERS, _ANY_TEXT if kind == "string" else kind)
        yield from (Fact(subject, DEMANDS, key) for key in schema.get("required", ()))
        for limit in (limit for limit in _LIMITS if limit in schema):
            yield Fact(subject, DEMANDS, f"{limit} {schema[limit]}")
        for step, part in _parts(schema):
            yield from _input_facts(part, subject + step, schemas, inside)


def _output_facts(whole, subject, schemas, within=()):
    yield Fact(subject, OFFERS, "itself")
    for schema, inside in _alternatives(whole, schemas, within):
        kind = schema.get("type", "string" if "enum" in schema else "")
        if kind:
            yield Fact(subject, DEMANDS, f"coping with {kind}")
        yield from (Fact(subject, OFFERS, f"always {key}") for key in schema.get("required", ()))
        for step, part in _parts(schema):
            yield from _output_facts(part, subject + step, schemas, inside)


def _python_facts(examples):
    imports = [
        (node.module, alias.name)
        for node in ast.walk(ast.parse(examples))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("metaxa")
        for alias in node.names
    ]
    imports += [(plugins.__name__, name) for name in plugins.__all__]
    found = {}
    for module, name in [*(("metaxa", name) for name in metaxa.__all__), *imports]:
        found[name] = getattr(importlib.import_module(module), name)
        yield from _object_facts(found[name], f"{module}.{name}")
    for subject, members, owner, field in (
        ("Extract", _EXTRACT, "Exporter", "write"),
        ("Job", _JOB, "Protocol", "harvest"),
    ):
        [handed], _ = typing.get_args(typing.get_type_hints(found[owner])[field])
        for member in members:
            yield from _member_facts(handed, member, subject)


def _object_facts(thing, subject):
    yield Fact(subject, OFFERS, "itself")
    if not inspect.isclass(thing):
        yield from _signature_facts(thing, subject)
        return
    if issubclass(thing, Exception):
        yield from (Fact(subject, OFFERS, f"is a {base.__name__}") for base in thing.__mro__[1:-2])
        return
    # Programs get these from Metaxa, and never make one.
    if thing.__name__ not in ("Library", "Graph", "Hit", "Run", "Reject", "Case"):
        yield from _signature_facts(thing, subject)
    for member in {*_fields(thing), *vars(thing)}:
        if not member.startswith("_"):
            yield from _member_facts(thing, member, subject)


def _fields(kind):
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    set_on_self = re.findall(r"self\.(\w+)(?::[^=\n]+)? = ", inspect.getsource(kind))
    return [*getattr(kind, "__struct_fields__", getattr(kind, "_fields", ())), *set_on_self]


def _member_facts(kind, member, subject):
    value = inspect.getattr_static(kind, member, None)
    if value is not None or member in _fields(kind):
        yield Fact(subject, OFFERS, f".{member}")
    if inspect.isfunction(value) and member not in _fields(kind):
        yield from _signature_facts(value, f"{subject}.{member}")


def _signature_facts(function, subject):
    subject += "()"
    yield Fact(subject, OFFERS, "itself")
    for position, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        name, kind = parameter.name, parameter.kind
        if kind in (kind.VAR_POSITIONAL, kind.VAR_KEYWORD):
            yield Fact(subject, OFFERS, f"{kind.description} arguments")
            continue
        yield Fact(subject, OFFERS, name)
        if kind is not kind.KEYWORD_ONLY:
            yield Fact(subject, OFFERS, f"{name} at position {position}")
        if parameter.default is parameter.empty:
            yield Fact(subject, DEMANDS, name)
        elif isinstance(parameter.default, str | int | None):
            yield Fact(subject, OFFERS, f"{name}={parameter.default!r}")
