"""Encrypts the secrets of credentials, and ties them to the use for which they were entered.

The encrypted text includes the identity, the service and its recipes. If any of those changes, the
secrets are locked. So nobody can move secrets to another identity, or send them elsewhere by
editing a recipe, without knowing them.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from metaxa_core.errors import SettingsError
from metaxa_core.security.encryption import seal, unseal
from metaxa_core.settings import Settings
from metaxa_resolver.errors import KnowledgeError

Row = Mapping[str, Any]

_DRAFT = "secrets typed on site"


def sealed(settings: Settings, pairs: Mapping[str, str], credentials: Row, service: Row) -> str:
    """Return secrets encrypted for these credentials and this service, or "" if there are none."""
    return seal(settings, json.dumps([_place(credentials, service), pairs])) if pairs else ""


def opened(settings: Settings, credentials: Row, service: Row) -> dict[str, str] | None:
    """Return the decrypted secrets of credentials, or None if they are locked."""
    if not credentials["secrets"]:
        return {}
    try:
        place, pairs = json.loads(unseal(settings, credentials["secrets"]))
    except SettingsError:
        return None
    return dict(pairs) if place == _place(credentials, service) else None


def sealed_draft(settings: Settings, site_id: int, typed: str) -> str:
    """Encrypt the secrets of a refused form, so that the form can carry them unseen."""
    return seal(settings, f"{_DRAFT} {site_id}\n{typed}")


def opened_draft(settings: Settings, site_id: int, draft: str) -> str:
    """Return what `sealed_draft` was given. Nothing else that is sealed can be opened this way."""
    with suppress(SettingsError, ValueError):
        label, _, typed = unseal(settings, draft).partition("\n")
        if label == f"{_DRAFT} {site_id}":
            return typed
    raise KnowledgeError("Secrets: those that were typed before are lost. Enter them again.")


def _place(credentials: Row, service: Row) -> list[object]:
    return [
        credentials["identity_id"],
        service["id"],
        service["url_recipe"],
        service["auth_recipe"],
    ]
