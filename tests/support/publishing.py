"""An installation that publishes, and a harvester that looks at it."""

from xml.sax.saxutils import escape

import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory
from lxml import etree

from metaxa_core import migrations
from metaxa_core.bus import parking
from metaxa_core.bus.worker import drain
from metaxa_core.settings import Settings
from metaxa_formats.model import RawRecord
from metaxa_formats.xslt.bundle import bundle_of
from metaxa_integrator.service import service as integrator
from metaxa_publisher.formats import crosswalks
from metaxa_publisher.publishing import withholding
from metaxa_publisher.service import service as publisher
from metaxa_transformer.service import service as transformer
from tests.support.format_examples import OAI_DC
from tests.support.pipeline import transform
from tests.support.web import client_of

START = 1_700_000_000


def titled(identifier, title, more=""):
    xml = f"<oai_dc:dc {OAI_DC}><dc:title>{escape(title)}</dc:title>{more}</oai_dc:dc>"
    return RawRecord(identifier, "dc", xml.encode())


def deleted(identifier):
    return RawRecord(identifier, "xml", b"", deleted=True)


def thing(identifier, label):
    """A record in a vocabulary that nobody knows."""
    xml = f'<thing no="{identifier}"><label>{label}</label><by>Aho, A.</by><by>Eco, U.</by></thing>'
    return RawRecord(identifier, "xml", xml.encode())


def stylesheet(body, version="1.0", top=""):
    return (
        f'<xsl:stylesheet version="{version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" '
        f'{OAI_DC}>{top}<xsl:template match="/*">{body}</xsl:template></xsl:stylesheet>'
    ).encode()


def bundle(body, version="1.0", top="", **others):
    return bundle_of([("main.xsl", stylesheet(body, version, top)), *others.items()], "main.xsl")


class Answer:
    def __init__(self, body):
        self.body = body
        self.root = etree.fromstring(body)
        self.date = self.root.findtext("{*}responseDate")
        self.token = self.root.findtext(".//{*}resumptionToken")
        self.error = next((each.get("code") for each in self.root.findall("{*}error")), None)

    def texts(self, name):
        return [each.text for each in self.root.iter(f"{{*}}{name}")]

    def titles(self):
        """By identifier, less its constant start. None stands for a deletion."""
        return {
            header.findtext("{*}identifier").removeprefix("oai:metaxa.local:"): (
                None if header.get("status") else header.getparent().findtext(".//{*}title", "")
            )
            for header in self.root.iter("{*}header")
        }


class Publishing:
    """Its clock stands still until `wait` is called."""

    def __init__(self, database, **settings):
        database.settings = Settings(**database.settings.given() | settings)
        self.database = database
        self.time = START
        database.now = lambda: self.time
        self.client = client_of(database, ["publisher"])

    def wait(self, seconds=10):
        self.time += seconds

    def add(self, source, *raws):
        """No publisher has seen them yet."""
        return transform(self.database, source, raws)

    def settle(self):
        services = (transformer, integrator, publisher)
        drain(self.database, [service(self.database.settings) for service in services])
        assert self.database.run(parking.listing) == []

    def named(self, name):
        return withholding.named(self.database, name)

    def publish(self, name, published=True):
        withholding.set_published(self.database, name, published)

    def crosswalk(self, name, from_prefix, to_prefix, files):
        draft = crosswalks.Draft(from_prefix, to_prefix, files)
        return crosswalks.register(self.database, self.named(name), draft)

    def ask(self, verb="ListRecords", since=None, **arguments):
        if verb.startswith(("ListRec", "ListId", "Get")) and "resumptionToken" not in arguments:
            arguments.setdefault("metadataPrefix", "oai_dc")
        if since:
            arguments["from"] = since
        response = self.client.get("/oai", query_string={"verb": verb, **arguments})
        assert response.status_code == 200, response.text
        return Answer(response.data)

    def pages(self, verb="ListRecords", **arguments):
        page = self.ask(verb, **arguments)
        yield page
        while page.token:
            yield (page := self.ask(verb, resumptionToken=page.token))

    def harvest(self, **arguments):
        return {
            key: text for page in self.pages(**arguments) for key, text in page.titles().items()
        }

    def api(self, method, path, status=200, **options):
        headers = {"X-CSRF-Token": self.client.csrf_token(), "Accept": "application/json"}
        response = self.client.open(f"/api/v1{path}", method=method, headers=headers, **options)
        assert response.status_code == status, response.text
        return response.json


def upgrade_again(database):
    """Take out the columns that the publishing revision adds, and run it on what is left."""
    with database.engine.begin() as connection:
        scripts = ScriptDirectory.from_config(migrations.configuration(connection))
        [revision] = [s for s in scripts.walk_revisions() if s.path.endswith("_publishing.py")]
        for table, name, *_ in revision.module._COLUMNS:
            connection.execute(sa.text(f"ALTER TABLE {table} DROP COLUMN {name}"))
        with Operations.context(MigrationContext.configure(connection)):
            revision.module.upgrade()
