"""Generates the OpenAPI document and the API's reference page from the mounted operations."""

import inspect
import re
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from typing import Any

import msgspec
from flask import current_app, render_template, request
from werkzeug.routing import Rule

from metaxa_web.accounts.roles import Role
from metaxa_web.errors import Failure
from metaxa_web.routes import (
    API_ROOT,
    Declaration,
    Group,
    Kind,
    Nav,
    Routes,
    View,
    annotations_of,
    declaration_of,
)

routes = Routes("api", __name__)

Json = dict[str, Any]

_PATH_PARAMETER = re.compile(r"<(?:(\w+)(?:\([^)]*\))?:)?(\w+)>")
_REFERENCE = "#/components/schemas/"
_BINARY = {"type": "string", "format": "binary"}
_ONE_OR_MORE_FILES = {"anyOf": [_BINARY, {"type": "array", "items": _BINARY}]}


@routes.api("GET", "/openapi.json", Role.ANYONE)
def document() -> Json:
    """This description of the API."""
    operations = list(_operations())
    schemas = _Schemas(
        [view for _, _, view in operations],
        [each.schema for _, each, _ in operations if each.schema],
    )
    paths: dict[str, Json] = {}
    for rule, declaration, view in operations:
        (method,) = (rule.methods or set()) - {"HEAD", "OPTIONS"}
        path = _PATH_PARAMETER.sub(r"{\2}", rule.rule)
        paths.setdefault(path, {})[method.lower()] = _describe(rule, declaration, view, schemas)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Metaxa", "version": version("metaxa")},
        "servers": [{"url": request.script_root or "/"}],
        "paths": dict(sorted(paths.items())),
        "components": {
            "schemas": schemas.components,
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


@routes.page(f"{API_ROOT}/", Role.READER, nav=Nav(Group.ADMINISTER, "API", 90))
def reference() -> str:
    """Show the page that lists the API's operations."""
    whole = document()
    operations = [
        operation
        | {"path": path, "method": method.upper(), "tag": operation["tags"][0]}
        | {"takes": list(_field_names(operation, whole["components"]["schemas"]))}
        for path, methods in whole["paths"].items()
        for method, operation in methods.items()
    ]
    return render_template("api.html", operations=operations)


def _field_names(operation: Json, components: Json) -> Iterator[str]:
    yield from (each["name"] for each in operation["parameters"] if each["in"] == "query")
    for content in operation.get("requestBody", {}).get("content", {}).values():
        name = content["schema"].get("$ref", "").removeprefix(_REFERENCE)
        yield from components.get(name, content["schema"]).get("properties", ())


class _Schemas:
    """The JSON Schemas of what views take and give, made together so that they share parts."""

    def __init__(self, views: list[View], declared: Sequence[type] = ()) -> None:
        used = [
            kind
            for view in views
            for name, kind in annotations_of(view).items()
            if name in ("query", "form", "body") or (name == "return" and _is_json(kind))
        ]
        kinds = list(dict.fromkeys([Failure, *used, *declared]))
        made, self.components = msgspec.json.schema_components(
            kinds, ref_template=_REFERENCE + "{name}"
        )
        self.of = dict(zip(kinds, made, strict=True))

    def spelt_out(self, kind: type) -> Json:
        """Return a type's schema itself, in place of a reference to it."""
        return dict(self.components[self.of[kind]["$ref"].removeprefix(_REFERENCE)])


def _is_json(kind: object) -> bool:
    return kind is not type(None) and getattr(kind, "__name__", "") != "Response"


def _operations() -> Iterator[tuple[Rule, Declaration, View]]:
    for rule in current_app.url_map.iter_rules():
        declaration = declaration_of(rule.endpoint)
        if declaration and declaration.kind is Kind.API:
            yield rule, declaration, inspect.unwrap(current_app.view_functions[rule.endpoint])


def _describe(rule: Rule, declaration: Declaration, view: View, schemas: _Schemas) -> Json:
    summary, _, description = (inspect.getdoc(view) or "").partition("\n\n")
    kinds = annotations_of(view)
    operation: Json = {
        "operationId": rule.endpoint.replace(".", "_"),
        "tags": [rule.endpoint.split(".")[-2].removesuffix("_api").replace("_", " ")],
        "summary": summary,
        "description": description,
        "x-role": declaration.role.value,
        "security": [] if declaration.role is Role.ANYONE else [{"token": []}],
        "parameters": [*_path_parameters(rule), *_query_parameters(kinds, schemas)],
        "responses": _responses(declaration, kinds["return"], schemas),
    }
    if "body" in kinds:
        operation["requestBody"] = _content("application/json", schemas.of[kinds["body"]])
    elif declaration.upload:
        fields: Json = schemas.spelt_out(kinds["form"]) if "form" in kinds else {"type": "object"}
        file = _ONE_OR_MORE_FILES if declaration.many_files else _BINARY
        fields["properties"] = {"file": file, **fields.get("properties", {})}
        fields["required"] = ["file", *fields.get("required", ())]
        operation["requestBody"] = {"required": True, **_content("multipart/form-data", fields)}
    return operation


def _path_parameters(rule: Rule) -> Iterator[Json]:
    for converter, name in _PATH_PARAMETER.findall(rule.rule):
        schema = {"type": "integer" if converter == "int" else "string"}
        yield {"name": name, "in": "path", "required": True, "schema": schema}


def _query_parameters(kinds: Json, schemas: _Schemas) -> Iterator[Json]:
    if "query" in kinds:
        query = schemas.spelt_out(kinds["query"])
        for name, schema in query["properties"].items():
            required = name in query.get("required", ())
            yield {"name": name, "in": "query", "required": required, "schema": schema}


def _responses(declaration: Declaration, result: Any, schemas: _Schemas) -> Json:
    failure = {"description": "Failed.", **_content("application/json", schemas.of[Failure])}
    if result is type(None):
        return {"204": {"description": "Done."}, "default": failure}
    if declaration.schema or _is_json(result):
        content = _content("application/json", schemas.of[declaration.schema or result])
    else:
        content = _content(declaration.produces or "*/*", _BINARY)
    return {str(declaration.status): {"description": "Done.", **content}, "default": failure}


def _content(media_type: str, schema: Json) -> Json:
    return {"content": {media_type: {"schema": schema}}}
