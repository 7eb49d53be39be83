"""Settings for who may reach the pages, and for the web server's limits."""

from metaxa_core.settings import Setting

BEHIND_PROXY = Setting(
    "behind_proxy",
    False,
    "Requests come through a reverse proxy: always ask for a login, and trust `X-Forwarded-*`.",
)
PROXY_HOPS = Setting(
    "proxy_hops", 1, "How many of your proxies add to `X-Forwarded-For`.", minimum=1
)
SERVER_NAMES: Setting[tuple[str, ...]] = Setting(
    "server_names",
    (),
    "Host names that the server answers to, beside its own, `localhost` and any IP address.",
)
PUBLIC_READING = Setting("public_reading", False, "Let anyone search, look and export.")
PUBLIC_OAI = Setting("public_oai", False, "Let anyone harvest `/oai`.")
PUBLIC_OPENURL = Setting("public_openurl", False, "Let anyone use `/openurl`.")
PUBLIC_METRICS = Setting("public_metrics", False, "Let anyone read `/metrics`.")
SESSION_HOURS = Setting("session_hours", 336.0, "How long a login lasts.", minimum=0.01)
MAX_UPLOAD_MIB = Setting(
    "max_upload_mib", 1024, "The largest file that a page or the API takes, in MiB.", minimum=1
)
WEB_THREADS = Setting("web_threads", 16, "How many requests a server handles at once.", minimum=1)
STALLED_CLIENT_SECONDS = Setting(
    "stalled_client_seconds",
    60.0,
    "How long a client may read nothing of an answer, such as an export, before it is dropped.",
    minimum=0.1,
)
