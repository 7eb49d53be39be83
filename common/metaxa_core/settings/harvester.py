"""Settings for the harvester's concurrency, timeouts and limits."""

from metaxa_core.settings import Setting

HARVEST_THREADS = Setting(
    "harvest_threads", 8, "How many sources one harvester works on at once.", minimum=1
)
HOST_CONNECTIONS = Setting(
    "host_connections",
    2,
    "How many requests all harvesters together have open to one host and port.",
    minimum=1,
)
HARVEST_TIMEOUT = Setting(
    "harvest_timeout",
    30.0,
    "The seconds that a server may stay silent. A page may take four times that in all; "
    "a retry gets up to four times both.",
    minimum=0.05,
)
HARVEST_ATTEMPTS = Setting(
    "harvest_attempts", 6, "How often a request may fail before its run stops.", minimum=1
)
HARVEST_BACKLOG = Setting(
    "harvest_backlog",
    32,
    "A run waits while this many of its chunks are not yet transformed.",
    minimum=1,
)
HARVEST_OVERLAP_DAYS = Setting(
    "harvest_overlap_days",
    2.0,
    "An update asks for the changes since this many days before the last complete run, because "
    "servers list some records late.",
    minimum=0,
)
MAX_RESPONSE_MIB = Setting(
    "max_response_mib", 128, "The largest page that a server may send, unpacked.", minimum=1
)
MAX_DOWNLOAD_MIB = Setting(
    "max_download_mib", 65_536, "The largest file that is downloaded.", minimum=1
)
MAX_VANISHED_SHARE = Setting(
    "max_vanished_share",
    0.5,
    "When more than this share of a source is no longer listed, deleting it needs confirmation.",
)
CONTACT = Setting(
    "contact", "", "An e-mail or web address in User-Agent, by which servers' staff can reach you."
)
