"""What an installation holds, in a form that two installations can be compared by."""

from metaxa_core.bus import parking
from metaxa_core.db.database import Database
from metaxa_core.records.statements import live_records
from metaxa_core.sources.listing import list_sources
from tests.support.graphs import dump


def contents(settings):
    """All statements, clusters and relations."""
    with Database(settings) as database, database.transaction() as tx:
        assert parking.listing(tx) == []
        statements = {
            (source.name, record.id): record
            for source in list_sources(tx)
            for _, record in live_records(tx, source.id)
        }
        return statements, dump(tx)
