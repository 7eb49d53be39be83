"""Encrypts passwords and tokens before they reach the database or the broker."""

import base64
import functools
import hashlib
import os
import secrets
from typing import TYPE_CHECKING

from filelock import FileLock

from metaxa_core.errors import SettingsError
from metaxa_core.settings import Settings
from metaxa_core.settings.encryption import SECRET_KEY

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

KEY_FILE = "secret.key"


def seal(settings: Settings, secret: str) -> str:
    """Encrypt a secret with the installation's key."""
    return _cipher(secret_key(settings)).encrypt(secret.encode()).decode()


def unseal(settings: Settings, sealed: str) -> str:
    """Decrypt what `seal` returned. Raises SettingsError if it was encrypted with another key."""
    from cryptography.fernet import InvalidToken

    try:
        return _cipher(secret_key(settings)).decrypt(sealed.encode()).decode()
    except InvalidToken:
        raise SettingsError(
            "A stored password or token was encrypted with another key. Give every service the "
            "same METAXA_SECRET_KEY, or enter the secret again."
        ) from None


def secret_key(settings: Settings) -> str:
    """Return METAXA_SECRET_KEY, or else the data folder's key, which is made on first use."""
    if settings[SECRET_KEY]:
        return settings[SECRET_KEY]
    path = settings.data / KEY_FILE
    try:
        if not path.exists():
            settings.data.mkdir(parents=True, exist_ok=True)
            with FileLock(f"{path}.lock"):
                if not path.exists():
                    draft = path.with_suffix(".new")
                    with open(draft, "w", opener=_for_owner_only) as stream:
                        stream.write(secrets.token_urlsafe(32))
                        stream.flush()
                        os.fsync(stream.fileno())
                    draft.replace(path)
        return path.read_text().strip()
    except OSError as error:
        raise SettingsError(
            f"The key {path} cannot be used: {error.strerror}. Set METAXA_SECRET_KEY instead."
        ) from error


def _for_owner_only(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)


@functools.cache
def _cipher(key: str) -> "Fernet":
    from cryptography.fernet import Fernet

    # Slow on purpose, in case the key is a password that someone chose.
    derived = hashlib.scrypt(key.encode(), salt=b"metaxa", n=1 << 14, r=8, p=1, dklen=32)
    return Fernet(base64.urlsafe_b64encode(derived))
