"""Settings for the paths and hosts that an event, the API or a page may name."""

from metaxa_core.settings import Setting

IMPORT_ROOT = Setting(
    "import_root", "", "The folder whose files an event, the API or a page may name. Unset: none."
)
ALLOWED_HOSTS: Setting[tuple[str, ...]] = Setting(
    "allowed_hosts",
    (),
    "Hosts on loopback, private or link-local addresses that an event, the API or a page may name.",
)
