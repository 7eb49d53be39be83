"""The first schema. It never changes: a later one is a new revision."""

from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import mysql

revision = "0001"
down_revision = None

Id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
Count = sa.BigInteger()
Time: sa.Double[float] = sa.Double(asdecimal=False)
Name = sa.String(190)
Word = sa.String(40)
Text = sa.Text().with_variant(mysql.LONGTEXT(), "mysql")
Blob = sa.LargeBinary().with_variant(mysql.LONGBLOB(), "mysql")
Digest = sa.LargeBinary().with_variant(mysql.BINARY(16), "mysql")


SERIAL, NEVER_REUSED, CLUSTERED = "serial", "never reused", "clustered"


def _table(name: str, kind: str, key: str, /, **columns: Any) -> sa.Table:
    """A column is its type, and is never NULL, or else it is given whole."""
    is_serial = kind in (SERIAL, NEVER_REUSED)
    return sa.Table(
        name,
        sa.MetaData(),
        *(
            each
            if isinstance(each, sa.Column)
            else sa.Column(column, each, nullable=False, autoincrement=is_serial and column == key)
            for column, each in columns.items()
        ),
        sa.PrimaryKeyConstraint(*key.split()),
        sqlite_autoincrement=kind == NEVER_REUSED,
        sqlite_with_rowid=kind != CLUSTERED,
        mysql_engine="InnoDB",
        mysql_charset="utf8mb4",
        mysql_collate="utf8mb4_bin",
    )


def _create(table: sa.Table, *indexes: str, unique: str = "", unique_index: str = "") -> None:
    """MySQL commits each step, so after a kill some of them are there already."""

    def named(prefix: str, columns: str) -> str:
        return "_".join([prefix, table.name, *columns.split()])

    if unique:
        table.append_constraint(sa.UniqueConstraint(*unique.split(), name=named("uq", unique)))
    for columns in filter(None, (*indexes, unique_index)):
        sa.Index(named("ix", columns), *table.c[*columns.split()], unique=columns == unique_index)
    bind = op.get_bind()
    is_there = sa.inspect(bind).has_table(table.name)
    for part in table.indexes if is_there else [table]:
        part.create(bind, checkfirst=is_there)


def _search_index() -> None:
    if op.get_bind().dialect.name == "sqlite":
        op.execute(
            "CREATE VIRTUAL TABLE search_index "
            "USING fts5(words, tokenize = 'ascii', detail = none, columnsize = 0)"
        )
    else:
        table = _table("search_index", "", "rowid", rowid=Id, words=Text)
        sa.Index("ix_search_index_words", table.c.words, mysql_prefix="FULLTEXT")
        _create(table)


def upgrade() -> None:
    _browser_tables()
    _integrator_tables()
    _harvester_tables()
    _publisher_tables()
    _resolver_tables()
    _shared_tables()
    _transformer_tables()


def _browser_tables() -> None:
    _create(
        _table(
            "users",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            login=Name,
            name=Text,
            password_hash=Text,
            role=Word,
            created_at=Time,
        ),
        unique="site_id login",
    )
    _create(_table("sessions", "", "digest", digest=Digest, user_id=Id, expires=Time), "user_id")
    _create(
        _table(
            "tokens",
            NEVER_REUSED,
            "id",
            id=Id,
            digest=Digest,
            user_id=Id,
            name=Text,
            role=Word,
            created_at=Time,
            expires=sa.Column("expires", Time),
        ),
        "user_id",
        unique="digest",
    )
    _create(
        _table(
            "login_attempts", "", "subject", subject=Digest, attempts=sa.Integer(), expires=Time
        ),
        "expires",
    )
    _create(_table("signing_keys", "", "purpose", purpose=Word, secret=Text))
    _create(
        _table(
            "saved_searches",
            NEVER_REUSED,
            "id",
            id=Id,
            graph=Name,
            owner=Name,
            name=Name,
            search=Text,
            saved_at=Time,
        ),
        unique="graph owner name",
    )
    _create(
        _table(
            "working_sets",
            NEVER_REUSED,
            "id",
            id=Id,
            graph=Name,
            owner=Name,
            name=Name,
            changed_at=Time,
        ),
        "graph",
    )
    _create(
        _table(
            "set_members",
            CLUSTERED,
            "set_id visible_id",
            set_id=Id,
            visible_id=Name,
            position=Count,
            expanded=Text,
        ),
        "set_id position",
    )
    _create(
        _table(
            "decisions",
            NEVER_REUSED,
            "id",
            id=Id,
            graph=Name,
            action=Word,
            type=Word,
            summary=Text,
            details=Text,
            curator=Text,
            decided_at=Time,
            undone_at=Time,
            overruled_by=Id,
        ),
        "graph",
    )
    _create(
        _table(
            "decision_anchors",
            "",
            "decision_id part number",
            decision_id=Id,
            part=Id,
            number=Id,
            identity=Count,
            source=Name,
            record=Text,
            term=Word,
            value=Text,
            repeat=Count,
        ),
        "identity",
    )
    _create(
        _table(
            "meaning_networks", NEVER_REUSED, "id", id=Id, graph=Name, name=Name, created_at=Time
        ),
        unique="graph name",
    )
    _create(
        _table(
            "meanings",
            CLUSTERED,
            "network_id subject name object",
            network_id=Id,
            subject=Name,
            name=Name,
            object=Name,
            weight=sa.Double(),
            set_at=Time,
        )
    )


def _integrator_tables() -> None:
    _create(
        _table(
            "actor_mentions",
            CLUSTERED,
            "graph_id record_id",
            graph_id=Id,
            record_id=Id,
            packed=Blob,
        )
    )
    _create(
        _table("actor_strands", CLUSTERED, "graph_id strand", graph_id=Id, strand=Id, packed=Blob)
    )
    _create(
        _table(
            "actor_pages",
            CLUSTERED,
            "graph_id strand page",
            graph_id=Id,
            strand=Id,
            page=Id,
            packed=Blob,
        )
    )
    _create(
        _table(
            "actor_keys",
            CLUSTERED,
            "graph_id match_key strand",
            graph_id=Id,
            match_key=Id,
            strand=Id,
        )
    )
    _create(
        _table(
            "actor_census", CLUSTERED, "graph_id name_key", graph_id=Id, name_key=Id, packed=Blob
        )
    )
    _create(
        _table(
            "document_keys",
            CLUSTERED,
            "graph_id match_key member",
            graph_id=Id,
            match_key=Id,
            member=Id,
            variant=sa.Integer(),
        )
    )
    _create(
        _table(
            "document_members", CLUSTERED, "graph_id member", graph_id=Id, member=Id, packed=Blob
        )
    )
    _create(
        _table(
            "document_links",
            CLUSTERED,
            "graph_id member",
            graph_id=Id,
            member=Id,
            component=Id,
            packed=Blob,
        ),
        "graph_id component",
    )
    _create(
        _table(
            "reference_keys",
            CLUSTERED,
            "graph_id match_key member",
            graph_id=Id,
            match_key=Id,
            member=Id,
            variant=sa.Integer(),
        )
    )
    _create(
        _table(
            "reference_members", CLUSTERED, "graph_id member", graph_id=Id, member=Id, packed=Blob
        )
    )
    _create(
        _table(
            "reference_links",
            CLUSTERED,
            "graph_id member",
            graph_id=Id,
            member=Id,
            component=Id,
            packed=Blob,
        ),
        "graph_id component",
    )
    _create(
        _table(
            "channel_keys",
            CLUSTERED,
            "graph_id match_key member",
            graph_id=Id,
            match_key=Id,
            member=Id,
            variant=sa.Integer(),
        )
    )
    _create(
        _table("channel_members", CLUSTERED, "graph_id member", graph_id=Id, member=Id, packed=Blob)
    )
    _create(
        _table(
            "channel_links",
            CLUSTERED,
            "graph_id member",
            graph_id=Id,
            member=Id,
            component=Id,
            packed=Blob,
        ),
        "graph_id component",
    )
    _create(
        _table(
            "reference_texts",
            CLUSTERED,
            "graph_id member",
            graph_id=Id,
            member=Id,
            text=Text,
            label=Id,
        )
    )
    _create(
        _table(
            "channel_names",
            CLUSTERED,
            "graph_id member",
            graph_id=Id,
            member=Id,
            text=Text,
            label=Id,
            uses=Count,
            packed=Blob,
        )
    )
    _create(
        _table(
            "channel_votes", CLUSTERED, "graph_id record_id", graph_id=Id, record_id=Id, packed=Blob
        )
    )
    _create(
        _table(
            "graphs",
            NEVER_REUSED,
            "id",
            id=Id,
            name=Name,
            rules=Word,
            thresholds=Text,
            open=sa.Boolean(),
            wanted_build=Count,
            build=Count,
            removed=sa.Boolean(),
            created_at=Time,
            updated_at=Time,
            labels=Count,
            documents=Count,
            placeholders=Count,
            actors=Count,
            channels=Count,
            roles=Count,
            relations=Count,
        ),
        unique="name",
    )
    _create(
        _table(
            "graph_sources",
            CLUSTERED,
            "graph_id source_id",
            graph_id=Id,
            source_id=Id,
            name=Name,
            wanted=sa.Boolean(),
            position=Count,
            records=Count,
        )
    )
    _create(
        _table(
            "link_dictionaries", "", "graph_id source_id", graph_id=Id, source_id=Id, content=Blob
        )
    )
    _create(
        _table(
            "graph_records",
            CLUSTERED,
            "graph_id record_id",
            graph_id=Id,
            record_id=Id,
            source_id=Id,
            resource_id=Id,
            precedence=Count,
            links=Blob,
        ),
        "graph_id source_id",
        "resource_id precedence",
    )
    _create(
        _table(
            "resources",
            "",
            "id",
            id=Id,
            graph_id=Id,
            visible_id=Name,
            type=sa.String(length=1),
            kind=Word,
            placeholder=sa.Boolean(),
            name=Text,
            sort_key=Name,
            year=sa.Integer(),
            language=Name,
            sources=Text,
            records=Count,
            citations=Count,
            relations=Count,
            created=Count,
            tally=Blob,
        ),
        "graph_id type citations",
        "graph_id type kind",
        "graph_id type records",
        "graph_id type relations",
        "graph_id type sort_key",
        "graph_id type year",
        unique_index="graph_id visible_id",
    )
    _create(
        _table(
            "relations",
            CLUSTERED,
            "subject_id relation object_id",
            subject_id=Id,
            relation=Name,
            object_id=Id,
            support=Count,
        ),
        "object_id relation",
    )
    _create(
        _table(
            "withheld_relations",
            CLUSTERED,
            "subject_id relation object_id",
            subject_id=Id,
            relation=Name,
            object_id=Id,
            support=Count,
        ),
        "object_id relation",
    )
    _search_index()
    _create(
        _table(
            "identifiers",
            CLUSTERED,
            "graph_id reference_key record_id",
            graph_id=Id,
            reference_key=Id,
            record_id=Id,
        )
    )
    _create(
        _table(
            "cited_keys",
            CLUSTERED,
            "graph_id reference_key",
            graph_id=Id,
            reference_key=Id,
            resource_id=Id,
            placeholder=sa.Boolean(),
            label=Id,
        )
    )
    _create(
        _table(
            "cited_strings",
            CLUSTERED,
            "graph_id reference_key",
            graph_id=Id,
            reference_key=Id,
            uses=Count,
            record_id=Id,
            label=Id,
        ),
        "graph_id record_id",
    )
    _create(
        _table(
            "former_ids",
            CLUSTERED,
            "graph_id visible_id",
            graph_id=Id,
            visible_id=Name,
            resource_id=Id,
            identity=Count,
            mention=Count,
            reserved=sa.Boolean(),
            adrift=sa.Boolean(),
            placeholder=sa.Boolean(),
            created=Count,
        ),
        "identity",
        "resource_id",
    )
    _create(
        _table("running_numbers", CLUSTERED, "graph_id stem", graph_id=Id, stem=Name, number=Count)
    )
    _create(
        _table(
            "near_misses",
            CLUSTERED,
            "graph_id first_record first_term first_position "
            "second_record second_term second_position",
            graph_id=Id,
            first_record=Id,
            first_term=Word,
            first_position=Id,
            second_record=Id,
            second_term=Word,
            second_position=Id,
            type=Word,
            percent=sa.Integer(),
            text=Text,
        ),
        "graph_id percent",
        "graph_id second_record",
    )
    _create(
        _table(
            "applied_decisions",
            CLUSTERED,
            "graph_id decision_id",
            graph_id=Id,
            decision_id=Id,
            active=sa.Boolean(),
            subject_id=Id,
            object_id=Id,
        )
    )
    _create(_table("waiting_records", CLUSTERED, "graph_id record_id", graph_id=Id, record_id=Id))
    _create(
        _table(
            "integrations",
            SERIAL,
            "id",
            id=Id,
            graph_id=Id,
            rules=Word,
            started_at=Time,
            finished_at=Time,
            seconds=Time,
            added=Count,
            changed=Count,
            removed=Count,
            documents=Count,
            placeholders=Count,
            actors=Count,
            channels=Count,
            roles=Count,
            relations=Count,
            first_resource=Id,
            last_resource=Id,
        ),
        "graph_id",
    )
    _create(
        _table("exact_labels", CLUSTERED, "graph_id name_key", graph_id=Id, name_key=Id, label=Id)
    )
    _create(
        _table(
            "exact_mentions",
            CLUSTERED,
            "graph_id record_id type term position",
            graph_id=Id,
            record_id=Id,
            type=Word,
            term=Word,
            position=Id,
            name_key=Count,
        ),
        "graph_id name_key",
    )
    _create(
        _table(
            "exact_aliases",
            CLUSTERED,
            "graph_id type record_id name_key alias_key",
            graph_id=Id,
            type=Word,
            record_id=Id,
            name_key=Id,
            alias_key=Id,
        ),
        "graph_id alias_key",
        "graph_id name_key",
    )


def _harvester_tables() -> None:
    _create(
        _table(
            "sources",
            NEVER_REUSED,
            "id",
            id=Id,
            name=Name,
            location=Text,
            format=Word,
            created_at=Time,
            protocol=Word,
            options=Text,
            credentials=Text,
            trusted=sa.Boolean(),
            machine=Text,
            upload=Word,
            memory=Text,
            last_run_id=Id,
            harvested_at=Time,
            stored_bytes=Count,
        ),
        unique="name",
    )
    _create(
        _table(
            "runs",
            NEVER_REUSED,
            "id",
            id=Id,
            source_id=Id,
            state=Word,
            started_at=Time,
            finished_at=Time,
            is_full=sa.Boolean(),
            allow_deletions=sa.Boolean(),
            attended=sa.Boolean(),
            correlation_ids=Text,
            turn=Count,
            not_before=Time,
            touched_at=Time,
            revivals=sa.Integer(),
            failures=sa.Integer(),
            throttles=sa.Integer(),
            pause=Time,
            checkpoint=Text,
            resumed_from=Text,
            restarts=sa.Integer(),
            ending=Text,
            outcome=Word,
            error=Text,
            warnings=Text,
            expected=Count,
            progress=Time,
            chunks=Count,
            records_read=Count,
            unchanged=Count,
            vanished=Count,
            held=Count,
            stored=Count,
            deleted=Count,
            rejected=Count,
            repaired=Count,
            requests=Count,
            failed_requests=Count,
            response_seconds=Time,
            received_bytes=Count,
        ),
        "source_id",
        "state",
    )
    _create(
        _table(
            "chunks",
            NEVER_REUSED,
            "id",
            id=Id,
            source_id=Id,
            run_id=Id,
            origin=Text,
            later_origins=Text,
            harvested_at=Time,
            data=Blob,
        ),
        "run_id",
        "source_id",
    )
    _create(
        _table(
            "records",
            "",
            "id",
            id=Id,
            source_id=Id,
            identifier_digest=Digest,
            identifier=Text,
            digest=Digest,
            version=Id,
            first_line=Count,
            last_line=Count,
            deleted=sa.Boolean(),
            seen=sa.Column("seen", Id, nullable=False, server_default="0"),
        ),
        unique="source_id identifier_digest",
    )
    _create(_table("earlier_versions", CLUSTERED, "record_id version", record_id=Id, version=Id))
    _create(_table("inbox", SERIAL, "id", id=Id, source_id=Id, data=Blob), "source_id")
    _create(
        _table(
            "upload_parts", "", "upload number", upload=Word, number=Id, received_at=Time, data=Blob
        )
    )
    _create(
        _table("aggregators", NEVER_REUSED, "id", id=Id, name=Name, code=Name, home_page=Text),
        unique="name",
    )
    _create(
        _table(
            "providers",
            NEVER_REUSED,
            "id",
            id=Id,
            name=Name,
            code=Name,
            aggregator_id=Id,
            country=Word,
            description=Text,
            home_page=Text,
            type=Word,
        ),
        unique="name",
    )
    _create(
        _table(
            "source_details",
            "",
            "source_id",
            source_id=Id,
            provider_id=Id,
            code=Name,
            description=Text,
            language=Word,
            output_set=Name,
        )
    )
    _create(
        _table(
            "schedules",
            NEVER_REUSED,
            "id",
            id=Id,
            source_id=Id,
            rule=Text,
            is_full=sa.Boolean(),
            due_at=Time,
            started_at=Time,
        ),
        "due_at",
        "source_id",
    )


def _publisher_tables() -> None:
    _create(
        _table(
            "publications",
            NEVER_REUSED,
            "id",
            id=Id,
            kind=Word,
            name=Name,
            origin_id=Id,
            withheld=sa.Boolean(),
            sequence=Count,
            buried=Count,
            sets=Text,
            originals=Text,
            created_at=Time,
            delivers=sa.Boolean(),
            delivery_prefix=Name,
        ),
        unique="kind name",
    )
    _create(
        _table(
            "published_items",
            CLUSTERED,
            "publication_id sequence",
            publication_id=Id,
            sequence=Id,
            identifier_digest=Digest,
            identifier=Text,
            deleted=sa.Boolean(),
            format=Word,
            record_id=Id,
            version=Id,
            repaired=sa.Boolean(),
            packed=Blob,
        ),
        unique="publication_id identifier_digest",
    )
    _create(
        _table(
            "published_batches",
            NEVER_REUSED,
            "id",
            id=Id,
            publication_id=Id,
            first_sequence=Count,
            last_sequence=Count,
            opened_at=Count,
            datestamp=Count,
        ),
        "datestamp",
        "publication_id last_sequence",
    )
    _create(_table("published_journal", "", "id", id=Id))
    _create(
        _table(
            "published_graph_passes",
            "",
            "publication_id",
            publication_id=Id,
            graph_time=Time,
            stage=Word,
            place=Count,
        )
    )
    _create(
        _table(
            "crosswalks",
            NEVER_REUSED,
            "id",
            id=Id,
            publication_id=Id,
            from_prefix=Name,
            to_prefix=Name,
            namespace=Text,
            schema_location=Text,
            bundle=Blob,
            mapping=Text,
            created_at=Time,
        ),
        unique="publication_id from_prefix to_prefix",
    )
    _create(
        _table(
            "access_points",
            NEVER_REUSED,
            "id",
            id=Id,
            source_id=Id,
            name=Name,
            xpath=Text,
            position=Count,
            failures=Count,
            error=Text,
        ),
        unique="source_id name",
    )
    _create(
        _table(
            "access_values",
            CLUSTERED,
            "point_id record_id value_digest",
            point_id=Id,
            record_id=Id,
            value_digest=Digest,
        ),
        "point_id value_digest",
    )
    _create(
        _table(
            "folder_exports",
            NEVER_REUSED,
            "id",
            id=Id,
            publication_id=Id,
            prefix=Name,
            folder=Text,
            trusted=sa.Boolean(),
            per_file=Count,
            schedule=Text,
            due_at=Time,
            finished_at=Time,
            path=Text,
            records=Count,
            failures=Count,
            error=Text,
        )
    )
    _create(
        _table(
            "deliveries",
            NEVER_REUSED,
            "id",
            id=Id,
            publication_id=Id,
            source_id=Id,
            run_id=Id,
            prefix=Name,
            state=Word,
            created_at=Time,
            head=Count,
            position=Count,
            records=Count,
            shared=Count,
            failures=Count,
            error=Text,
        ),
        "publication_id",
        "state",
    )
    _create(
        _table(
            "delivery_history",
            SERIAL,
            "id",
            id=Id,
            delivery_id=Id,
            state=Word,
            entered_at=Time,
            actor=Text,
        ),
        "delivery_id",
    )
    _create(
        _table(
            "record_copies",
            "",
            "id",
            id=Digest,
            identifier=Text,
            sha256=Name,
            state=Word,
            content=Blob,
        )
    )
    _create(
        _table(
            "delivered_copies",
            CLUSTERED,
            "delivery_id number",
            delivery_id=Id,
            number=Id,
            copy_id=Digest,
        ),
        "copy_id",
    )


def _resolver_tables() -> None:
    _create(_table("resolver_bases", "", "site_id", site_id=Id, revision=Count))
    _create(
        _table(
            "resolver_sites",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            tag=Text,
            name=Text,
            colour=Text,
            email=Text,
            registration=sa.Boolean(),
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_domains",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            domain=Text,
            status=Count,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_config",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            value=Text,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_genres",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            tag=Text,
            name=Text,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_formats",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            uri=Text,
            genre_id=Id,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_service_types",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            tag=Text,
            name=Text,
            plugin=Text,
            genres=Text,
            priority=Count,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_providers",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            contact=Text,
            priority=Count,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_services",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            url_recipe=Text,
            auth_recipe=Text,
            type_id=Id,
            provider_id=Id,
            priority=Count,
            restricted=sa.Boolean(),
            any_title=sa.Boolean(),
            disabled=sa.Boolean(),
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_identities",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            level=Text,
            logins=Text,
            addresses=Text,
            parent_id=Id,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_credentials",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            identity_id=Id,
            service_id=Id,
            secrets=Text,
            first_date=Text,
            last_date=Text,
            embargo=Text,
        ),
        "identity_id",
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_sids",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            sid=Text,
            tag=Text,
            recipe=Text,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_sources",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            url=Text,
            encoding=Text,
            sid_id=Id,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_titles",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            label_key=Digest,
            name=Text,
            identifiers=Text,
            aliases=Text,
        ),
        unique="site_id label_key",
    )
    _create(
        _table(
            "resolver_title_keys",
            CLUSTERED,
            "digest title_id",
            digest=Digest,
            title_id=Id,
            site_id=Id,
        ),
        "title_id",
    )
    _create(
        _table(
            "resolver_holdings",
            NEVER_REUSED,
            "id",
            id=Id,
            site_id=Id,
            service_id=Id,
            title_id=Id,
            first_date=Text,
            first_volume=Text,
            first_issue=Text,
            last_date=Text,
            last_volume=Text,
            last_issue=Text,
            embargo=Text,
            depth=Text,
            url=Text,
            code=Text,
            notes=Text,
            free=sa.Boolean(),
        ),
        "service_id",
        "title_id",
    )


def _shared_tables() -> None:
    _create(
        _table(
            "outbox",
            NEVER_REUSED,
            "id",
            id=Id,
            queue=Word,
            topic=Name,
            request=Word,
            correlation_id=Text,
            attempts=sa.Integer(),
            crashes=sa.Integer(),
            not_before=Time,
            holder=Word,
            body=Blob,
        ),
        "queue not_before",
    )
    _create(
        _table(
            "parked",
            NEVER_REUSED,
            "id",
            id=Id,
            queue=Word,
            topic=Name,
            correlation_id=Text,
            parked_at=Time,
            error=Text,
            body=Blob,
        )
    )
    _create(_table("replies", "", "request", request=Word, replied_at=Time, error=Word, body=Blob))
    _create(_table("leases", "", "name", name=Name, holder=Word, token=Count, expires=Time))
    _create(
        _table(
            "workers",
            "",
            "holder service",
            holder=Word,
            service=Word,
            host=Text,
            pid=sa.Integer(),
            expires=Time,
        )
    )


def _transformer_tables() -> None:
    _create(
        _table(
            "statements",
            "",
            "record_id",
            record_id=Id,
            source_id=Id,
            version=Id,
            position=Count,
            state=sa.SmallInteger(),
            packed=Blob,
            format=sa.Column("format", Word, nullable=False, server_default=""),
            repaired=sa.Column("repaired", sa.Boolean(), nullable=False, server_default="0"),
        ),
        "source_id position",
    )
    _create(_table("statement_dictionaries", "", "source_id", source_id=Id, content=Blob))
    _create(
        _table("rejects", "", "record_id", record_id=Id, source_id=Id, version=Id, cause=Text),
        "source_id",
    )
    _create(
        _table(
            "source_heads",
            "",
            "source_id",
            source_id=Id,
            position=Count,
            live=Count,
            deleted=Count,
            rejected=Count,
            changed_at=Time,
        )
    )
    _create(
        _table(
            "transformed_chunks",
            "",
            "chunk_id",
            chunk_id=Id,
            source_id=Id,
            run_id=Id,
            stored=Count,
            deleted=Count,
            rejected=Count,
            repaired=Count,
        ),
        "run_id",
        "source_id",
    )
    _create(
        _table(
            "retransforms",
            "",
            "source_id",
            source_id=Id,
            chunk_id=Id,
            changed=Count,
            done=sa.Boolean(),
        )
    )
