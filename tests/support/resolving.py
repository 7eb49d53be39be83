"""A resolver under test: its knowledge base, and readers who ask it."""

from urllib.parse import urlencode

from metaxa_formats.input.inputs import inputs_of_bytes
from metaxa_resolver.knowledge.entities import ENTITIES
from metaxa_resolver.knowledge.loading import Target, load_kbart
from metaxa_resolver.knowledge.sites import open_site
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_resolver.menu.resolving import Resolver
from tests.support.web import client_of

ISSN = "1234-5679"
ARTICLE = f"genre=article&issn={ISSN}&date=2005&volume=12&issue=3&spage=45&atitle=Sparse+grids"
KBART = """\
publication_title\tprint_identifier\tonline_identifier\tdate_first_issue_online\t\
num_first_vol_online\tnum_first_issue_online\tdate_last_issue_online\tnum_last_vol_online\t\
num_last_issue_online\ttitle_url\ttitle_id\tembargo_info\tcoverage_depth\taccess_type
Journal of Grids\t1234-5679\t2345-6787\t1998-01-01\t5\t1\t\t\t\thttps://press.example/grids\tjg\tP1Y\tfulltext\tP
Études de mailles\t0123-4560\t\t1970\t1\t\t1989-12-31\t20\t4\thttps://press.example/em\tem\t\tfulltext\tF
Meshes, a Handbook\t978-0-306-40615-7\t\t\t\t\t\t\t\thttps://press.example/meshes\tmh\t\tfulltext\tP
"""


class Desk:
    """One site's knowledge base."""

    def __init__(self, database, site="main"):
        self.database = database
        self.site = database.run(lambda tx: open_site(tx, site))

    def store(self, work):
        return self.database.run(lambda tx: work(KnowledgeStore(tx, self.site.id)))

    def add(self, entity, **fields):
        return self.store(lambda store: store.save(ENTITIES[entity], fields))

    def set(self, entity, row, /, **fields):
        kind = ENTITIES[entity]
        return self.store(lambda store: store.save(kind, fields, store.named(kind, str(row))))

    def load(self, text=KBART, service="Press", **options):
        sources = inputs_of_bytes(text.encode() if isinstance(text, str) else text)
        return load_kbart(self.database, self.site.id, sources, Target(service, **options))

    def resolve(self, query, identity=None, **options):
        data = urlencode(query, doseq=True) if isinstance(query, dict) else query
        data = data.encode() if isinstance(data, str) else data
        with self.database.transaction() as tx:
            who = identity and KnowledgeStore(tx, self.site.id).id_of(
                ENTITIES["identities"], identity
            )
            return Resolver(tx, self.site).resolve(data, who, **options)

    def work(self, query, **options):
        return self.resolve(query, **options).work

    def links(self, query=ARTICLE, identity=None, type="fulltext"):
        offers = self.resolve(query, identity).answer.services
        return [offer.url for offer in offers if offer.type == type]

    def reason(self, service, query=ARTICLE, identity=None):
        verdicts = self.resolve(query, identity).verdicts
        return next(verdict.reason for verdict in verdicts if verdict.service == service)


def resolver_client(database, **options):
    return client_of(database, ["resolver"], **options)
