"""The Dask example, on a local cluster whose first worker is killed in the middle of a task."""

import os
import signal
import sys
from pathlib import Path

import pytest

import genus2

distributed = pytest.importorskip("dask.distributed")
sys.path.insert(0, str(Path(__file__).parents[1] / "examples"))
cluster = pytest.importorskip("cluster")


def saboteur(marker):
    class Saboteur(distributed.WorkerPlugin):
        """Kills the first worker process that starts a task."""

        def transition(self, key, start, finish, **_):
            if finish == "executing":
                try:
                    marker.touch(exist_ok=False)
                except FileExistsError:
                    return
                os.kill(os.getpid(), signal.SIGKILL)

    return Saboteur()


def test_a_count_and_a_search_survive_the_death_of_a_worker(tmp_path):
    curve = genus2.Curve("x^5 + 3*x^3 + 7*x + 11", p=2**24 - 3)
    wanted = genus2.Search(p=65521, seed=1)
    marker = tmp_path / "killed"
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with distributed.LocalCluster(**options) as local, distributed.Client(local) as client:
        client.register_plugin(saboteur(marker))
        order = cluster.count(client, curve, [2, 3, 5])
        marker.unlink()
        found = cluster.search(client, wanted, batch=8)
        assert marker.exists()
    assert order == genus2.Curve(curve.f, p=curve.field.p).order()
    assert found == wanted.run()
