"""What the pages and the API do when a request clashes with what is stored."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import msgspec

from metaxa_publisher.errors import StateError
from metaxa_web import ConflictError

Replace = Annotated[
    bool, msgspec.Meta(description="Replace the one that is there. Without it, that is a 409.")
]


@contextmanager
def as_conflict() -> Iterator[None]:
    """Give a StateError the status 409."""
    try:
        yield
    except StateError as error:
        raise ConflictError(str(error)) from error
