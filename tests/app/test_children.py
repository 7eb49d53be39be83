from metaxa.runtime import child_processes
from metaxa.runtime.embedded_workers import working


def test_a_child_with_a_head_start_is_used_and_an_unwanted_one_is_ended(database, monkeypatch):
    started, start = {}, child_processes._started
    monkeypatch.setattr(
        child_processes, "_started", lambda name: started.setdefault(name, start(name))
    )
    with child_processes.head_start():
        monkeypatch.delattr(child_processes, "_started")
        with working(database, ["transformer"], parallel=True) as check:
            check()
    assert started["transformer"].returncode == 0
    assert started["integrator"].returncode < 0
