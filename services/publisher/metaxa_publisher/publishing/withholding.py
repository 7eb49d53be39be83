"""Publishes and withholds sources and graphs."""

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.publisher import PublisherBehind
from metaxa_core.schema.publisher import SOURCE
from metaxa_core.sources.listing import tidy_name
from metaxa_publisher import work
from metaxa_publisher.publishing import graphs, journal
from metaxa_publisher.publishing.publications import (
    GRAPH_MARK,
    Publication,
    by_label,
    change,
    find_publication,
)


def named(database: Database, label: str) -> Publication:
    """Return the publication with a label, creating it if no worker has seen its source yet."""
    work.take_steps(database, work.FILING)
    return database.run(lambda tx: by_label(tx, tidy_name(label)))


def set_published(database: Database, label: str, published: bool) -> Publication:
    """Publish or withhold. To harvesters, withholding deletes the records.

    A withheld source is also left out of every published graph.
    """
    label = tidy_name(label)
    work.take_steps(database, work.FILING)

    def decide(tx: Transaction) -> Publication:
        if label.startswith(GRAPH_MARK) and published and not find_publication(tx, SOURCE, label):
            graphs.register_graph(tx, label.removeprefix(GRAPH_MARK))
        journal.lock(tx)
        publication = by_label(tx, label)
        if publication.withheld == published:
            change(tx, publication.id, withheld=not published)
            journal.republish(tx, publication)
            if publication.is_source:
                graphs.restart_passes(tx, is_withholding=not published)
            tx.emit(PublisherBehind())
        return publication._replace(withheld=not published)

    return database.run(decide)
