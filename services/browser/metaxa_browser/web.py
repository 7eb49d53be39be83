"""The browser's blueprint."""

from metaxa_formats.terms import TERMS
from metaxa_graph import model
from metaxa_web import Routes, service_blueprint


def blueprint() -> Routes:
    routes = service_blueprint("browser", __name__, "metaxa_browser.pages")
    # Templates read the declarations of types, relations and terms under these names.
    routes.record_once(lambda state: state.app.jinja_env.globals.update(model=model, terms=TERMS))
    return routes
