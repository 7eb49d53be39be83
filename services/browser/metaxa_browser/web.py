"""The browser's blueprint."""

from metaxa_core.web import Routes, service_blueprint


def blueprint() -> Routes:
    return service_blueprint("browser", __name__, "metaxa_browser.pages")
