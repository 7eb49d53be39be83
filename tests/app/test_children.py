from metaxa import children
from metaxa.embedded import working


def test_a_child_with_a_head_start_is_used_and_an_unwanted_one_is_ended(database, monkeypatch):
    started, start = {}, children._started
    monkeypatch.setattr(children, "_started", lambda name: started.setdefault(name, start(name)))
    with children.head_start():
        monkeypatch.delattr(children, "_started")
        with working(database, ["transformer"], parallel=True) as check:
            check()
    assert started["transformer"].returncode == 0
    assert started["integrator"].returncode < 0
