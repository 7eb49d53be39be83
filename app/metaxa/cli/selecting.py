"""The options with which `export` and `report` choose a part of a graph."""

from typing import Annotated

import typer

Sources = Annotated[
    list[str] | None, typer.Option("--source", help="Only what this source states. Repeatable.")
]
Search = Annotated[str, typer.Option(help="Only the resources that have these words.")]
WorkingSet = Annotated[str, typer.Option("--set", help="Only this working set: a name or number.")]
YearFrom = Annotated[
    int | None, typer.Option(min=0, max=9999, help="Only documents from this year on.")
]
YearTo = Annotated[
    int | None, typer.Option(min=0, max=9999, help="Only documents up to this year.")
]
Since = Annotated[
    str,
    typer.Option(help="A date or a run's number: only documents that first came after its end."),
]
