"""Declares pages, actions and API operations, each with the role that it demands."""

import functools
import typing
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Any, TypeVar

from flask import Blueprint, current_app, g, make_response, request
from prometheus_client import Metric
from werkzeug.wrappers import Response

from metaxa_core.db.transaction import Transaction
from metaxa_core.discovery import modules_of
from metaxa_core.errors import MetaxaError
from metaxa_core.settings import Setting
from metaxa_core.settings.web import PUBLIC_READING
from metaxa_web import inputs, responses, resubmission
from metaxa_web.accounts.roles import Role
from metaxa_web.errors import status_of

View = Callable[..., Any]
V = TypeVar("V", bound=View)

API_ROOT = "/api/v1"


class Kind(Enum):
    """What a route is: a page, a form's action, an API operation or a protocol such as OAI-PMH."""

    PAGE = auto()
    ACTION = auto()
    API = auto()
    PROTOCOL = auto()


class Group(StrEnum):
    """The headings of the navigation, in their order."""

    EXPLORE = "Explore"
    CURATE = "Curate"
    COLLECT = "Collect"
    PUBLISH = "Publish"
    RESOLVE = "Resolve"
    ADMINISTER = "Administer"


@dataclass(frozen=True)
class Nav:
    """A page's entry in the navigation menu."""

    group: Group
    label: str
    order: int = 50
    keep: tuple[str, ...] = ()
    """Query parameters, such as `graph`, that the link takes over from the current page."""


@dataclass(frozen=True)
class Declaration:
    """What a route has declared about itself, which the access check and OpenAPI both read."""

    kind: Kind
    role: Role
    open_if: Setting[bool] | None = None
    """A setting that opens the route to anyone."""
    nav: Nav | None = None
    upload: bool = False
    status: int = 200
    produces: str = ""
    schema: type | None = None
    """The structure of the JSON in a Response that the view makes itself."""
    many_files: bool = False

    @property
    def acts_once(self) -> bool:
        """Tell whether a form sent twice is done once. Logins and public reading may repeat."""
        return self.kind is Kind.ACTION and self.role is not Role.ANYONE and self.open_if is None

    @classmethod
    def for_page(cls, role: Role, nav: Nav | None = None) -> "Declaration":
        return cls(Kind.PAGE, role, _reading(role), nav)


def declaration_of(endpoint: str | None) -> Declaration | None:
    """Return an endpoint's declaration, or None if it is not mounted or has none."""
    if endpoint and endpoint.rpartition(".")[2] == "static":
        return Declaration(Kind.PROTOCOL, Role.ANYONE)
    return getattr(current_app.view_functions.get(endpoint or ""), "declaration", None)


class Routes(Blueprint):
    """A blueprint whose routes say who may use them. A route added in any other way is refused.

    A view's parameters named `query`, `form` and `body` are filled from the query string, the
    posted form and the JSON body. Each is annotated with an `Input`, which it is checked against.
    """

    def __init__(self, name: str, import_name: str, **options: Any) -> None:
        super().__init__(name, import_name, **options)
        self.collectors: list[Callable[[Transaction], Iterable[Metric]]] = []
        self.panels: list[tuple[str, Role, Callable[..., str]]] = []

    def page(self, rule: str, role: Role, *, nav: Nav | None = None) -> Callable[[V], V]:
        """Declare a page for people. The setting for public reading opens the readers' pages."""
        return self._declare(rule, ["GET"], Declaration.for_page(role, nav))

    def action(
        self,
        rule: str,
        role: Role,
        *,
        again: View | None = None,
        upload: bool = False,
        open_if: Setting[bool] | None = None,
    ) -> Callable[[V], V]:
        """Declare the action that a form posts to.

        On a MetaxaError, the page `again` is shown with the message and with what was typed. It
        must take the same path parameters.
        """
        declaration = Declaration(Kind.ACTION, role, open_if, upload=upload)
        return self._declare(rule, ["POST"], declaration, again)

    def api(
        self,
        method: str,
        rule: str,
        role: Role,
        *,
        status: int = 200,
        upload: bool = False,
        produces: str = "",
        open_if: Setting[bool] | None = None,
        schema: type | None = None,
        many_files: bool = False,
    ) -> Callable[[V], V]:
        """Declare an operation under /api/v1, which its docstring and annotations describe.

        What it returns is sent as JSON, and None as 204. One that returns a Response names the
        media type that it `produces`, and for JSON its `schema`. An upload takes one file, unless
        it is declared with `many_files`.
        """
        open_if = open_if or (_reading(role) if method == "GET" else None)
        declaration = Declaration(
            Kind.API, role, open_if, None, upload, status, produces, schema, many_files
        )
        return self._declare(API_ROOT + rule, [method], declaration)

    def protocol(
        self,
        rule: str,
        role: Role,
        *,
        methods: Sequence[str] = ("GET",),
        open_if: Setting[bool] | None = None,
    ) -> Callable[[V], V]:
        """Declare a route for other systems, such as /oai.

        Any site may post to it, so it must change nothing.
        """
        return self._declare(rule, methods, Declaration(Kind.PROTOCOL, role, open_if))

    def metrics(self, collect: V) -> V:
        """Add to /metrics the metric families that `collect(tx)` yields."""
        self.collectors.append(collect)
        return collect

    def panel(self, slot: str, role: Role) -> Callable[[V], V]:
        """Add a rendered template to another service's page, where that calls `slot(name, …)`."""

        def register(render: V) -> V:
            self.panels.append((slot, role, render))
            return render

        return register

    def _declare(
        self, rule: str, methods: Sequence[str], declaration: Declaration, again: View | None = None
    ) -> Callable[[V], V]:
        def register(view: V) -> V:
            @functools.wraps(view)
            def respond(**path: object) -> Any:
                try:
                    call = functools.partial(_call, view, path)
                    result = resubmission.only_once(call) if declaration.acts_once else call()
                except MetaxaError as error:
                    if again is None:
                        raise
                    return refused(error, lambda: _call(again, path))
                if declaration.kind is Kind.API:
                    return responses.as_json(result, declaration.status)
                return result

            respond.declaration = declaration  # type: ignore[attr-defined]
            self.add_url_rule(rule, view_func=respond, methods=methods)
            return view

        return register


def refused(error: MetaxaError, render: Callable[[], Any]) -> Response:
    """Show a form's page again with the error, and with the values that were typed."""
    g.refusal = str(error)
    return make_response(render(), status_of(error))


def service_blueprint(name: str, import_name: str, package: str) -> Routes:
    """Return a service's blueprint, made of the `routes` of each module in a package.

    The folders `templates` and `static` are those beside the module `import_name`.
    """
    blueprint = Routes(
        name,
        import_name,
        template_folder="templates",
        static_folder="static",
        static_url_path=f"/static/{name}",
    )
    for module in modules_of(package):
        if hasattr(module, "routes"):
            blueprint.register_blueprint(module.routes)
    return blueprint


@functools.cache
def annotations_of(view: View) -> dict[str, Any]:
    """Return a view's resolved type annotations, by parameter."""
    return typing.get_type_hints(view, include_extras=True)


def _call(view: View, path: dict[str, object]) -> Any:
    wanted = annotations_of(view)
    given = dict(path)
    if "query" in wanted:
        given["query"] = inputs.from_fields(wanted["query"], request.args)
    if "form" in wanted:
        given["form"] = inputs.from_fields(wanted["form"], request.form)
    if "body" in wanted:
        given["body"] = inputs.from_json(wanted["body"])
    return view(**given)


def _reading(role: Role) -> Setting[bool] | None:
    return PUBLIC_READING if role is Role.READER else None
