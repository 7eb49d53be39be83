"""The publisher's blueprint."""

from metaxa_web import Routes, service_blueprint


def blueprint() -> Routes:
    return service_blueprint("publisher", __name__, "metaxa_publisher.pages")
