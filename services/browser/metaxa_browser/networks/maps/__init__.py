"""Maps: networks of what a selection of documents has in common, as bibliometric studies use them.

A map is made in three steps. `occurrences` chooses the vertices by their counts, `weights` or
`main_paths` links them, and `layout` places them. `building` runs the steps.
"""
