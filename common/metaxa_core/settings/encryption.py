"""The setting for the key that encrypts the secrets in the database."""

from metaxa_core.settings import Setting

SECRET_KEY = Setting(
    "secret_key",
    "",
    "A long random text that encrypts stored passwords and tokens; the same for all services. "
    "Unset: one is made in the data folder.",
    secret=True,
)
