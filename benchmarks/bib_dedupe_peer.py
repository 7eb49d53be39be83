"""Runs bib-dedupe with its defaults, for `benchmarks.matching`: RECORDS.csv CLUSTERS.csv.

It imports nothing of Metaxa's, so that bib-dedupe can have an environment of its own.
"""

import sys


def main(records_file: str, clusters_file: str) -> None:
    import pandas
    from bib_dedupe.bib_dedupe import block, cluster, match, prep

    names = {"id": "ID", "authors": "author", "venue": "journal", "issue": "number"}
    records = pandas.read_csv(records_file, dtype=str, keep_default_na=False)
    records = records.drop(columns="source").rename(columns=names).assign(ENTRYTYPE="article")
    groups = cluster(match(block(prep(records))))
    first = {member: group[0] for group in groups for member in group}
    clusters = [(member, first.get(member, member)) for member in records["ID"]]
    pandas.DataFrame(clusters, columns=["id", "cluster"]).to_csv(clusters_file, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
