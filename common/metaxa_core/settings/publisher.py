"""Settings for the OAI-PMH server, and for the limits of stylesheets and folder exports."""

from metaxa_core.settings import Setting

OAI_NAME = Setting("oai_name", "Metaxa", "The repository's name in `/oai`, and ESE's provider.")
OAI_EMAIL = Setting(
    "oai_email", "admin@metaxa.invalid", "The address that harvesters may write to."
)
OAI_DOMAIN = Setting(
    "oai_domain",
    "metaxa.local",
    "The domain name in every OAI identifier. Set it before others harvest, and never change it.",
)
OAI_PAGE_SIZE = Setting("oai_page_size", 500, "Records in a page of an OAI-PMH list.", minimum=1)
WITHHOLD_NEW_SOURCES = Setting(
    "withhold_new_sources", False, "Publish a new source only once it has been released."
)
XSLT_SECONDS = Setting(
    "xslt_seconds", 5.0, "The processor time that a stylesheet has for one record.", minimum=0.1
)
XSLT_MEMORY_MIB = Setting(
    "xslt_memory_mib", 512, "The memory that a stylesheet's process may use, in MiB.", minimum=128
)
EXPORT_ROOT = Setting(
    "export_root",
    "",
    "The folder under which a page or the API may export. Unset: `exports` in the data folder.",
)
