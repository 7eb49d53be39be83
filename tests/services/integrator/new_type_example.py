"""Adds a type of resource as docs/extending.md says, and then runs `metaxa` or asks for pages."""

import json
import sys

from metaxa_graph.model import Relation, ResourceType, declare_relation, declare_type

declare_type(ResourceType("topic", "topics", "z", {"unknown": 99}, mentioned_under=("type",)))
declare_relation(
    Relation(
        *("about", ("document",), ("topic",), "Is about", "Documents on it", "Topics"),
        stated_as_object=("type",),
        few_per_subject=True,
    )
)


def use(folder):
    from metaxa_integrator.matching import rules
    from metaxa_integrator.matching.classic.rules import SameWordsMatcher

    rules.UNDER_ALL_RULES["topic"] = SameWordsMatcher("topic")

    import metaxa
    from metaxa_core.db.database import Database
    from metaxa_core.settings import Settings
    from metaxa_graph.curation import curate
    from tests.support.graphs import Library, document
    from tests.support.web import client_of

    with Database(Settings(data=folder)) as database:
        library, client = Library(database), client_of(database)
        library.add(
            "notes",
            document(
                "a", "Sparse grids", type=["Field Notes", "Sketches"], channel="Field Journal"
            ),
            document("b", "Moth counts", type=["field-notes", "Drawings"]),
        )
        library.decide(curate.merge, [library["Sketches"], library["Drawings"]])
        updated = library.dump()
        library.integrate(rebuild=True)
        graph, api = metaxa.Library(database).graph(), "/api/v1/graphs/main"
        return {
            "same after a rebuild": library.dump() == updated,
            "count": graph.stats()["topics"],
            "found": [(hit.type, hit.records) for hit in graph.search("field", type="topic")],
            "related": sorted(hit.name for hit in graph.related("Sparse", "about")),
            "search page": client.get("/search?type=topic&q=field").text,
            "resource page": client.get("/resource?id=Sparse").text,
            "graph page": client.get("/graphs/main").text,
            "network page": client.get("/network").text,
            "picture": client.get(f"{api}/network?whole=true&relation=about").json,
            "export": client.get(f"{api}/export/graphml?relation=about").text,
        }


if __name__ == "__main__":
    print(json.dumps(use(sys.argv[1])))
