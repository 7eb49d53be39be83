"""Several names in one cell."""


def split_names(cell: str) -> list[str]:
    return [name.strip() for name in cell.replace(" and ", ";").split(";") if name.strip()]
