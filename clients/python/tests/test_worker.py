"""One Java process serves every call, and a mishap costs one call."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import jointnet
from jointnet import _worker

posix = pytest.mark.skipif(os.name == "nt", reason="needs fork and signals")


def edges(penalty):
    return jointnet.fit(jointnet.example(), lambda_=penalty).edges


def process():
    return _worker._current.process


def test_a_call_leaves_nothing_behind_for_the_next(wine):
    first, java = edges(0.2), process()
    jointnet.fit(wine, ignore=["ash", "hue"], set={"nu": 1}, robust=True)
    with pytest.raises(jointnet.JointnetError):
        jointnet.fit(wine, ignore="hue", nonsense=1)
    assert edges(0.2).equals(first)
    assert process() is java


def test_threads_get_their_own_answers():
    penalties = [0.1, 0.2, 0.3, 0.4]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(edges, penalties))
    assert all(map(lambda a, b: a.equals(edges(b)), found, penalties))


@posix
def test_forked_children_leave_the_parents_worker_alone():
    expected, java = edges(0.2), process()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(edges, [0.3, 0.2])[1].equals(expected)
    assert edges(0.2).equals(expected)
    assert process() is java


@posix
def test_a_crash_costs_one_call(wine):
    expected = edges(0.2)
    threading.Timer(0.5, process().kill).start()
    with pytest.raises(jointnet.JointnetError):
        jointnet.fit(wine, bootstrap=999999, progress=False)
    assert edges(0.2).equals(expected)


def test_java_opts_are_honoured_and_a_lack_of_memory_costs_one_call(
    monkeypatch,
):
    expected = edges(0.2)
    monkeypatch.setenv("JAVA_OPTS", "-Xmx70m")
    wide = np.random.default_rng(1).normal(size=(20, 4000))
    with pytest.raises(jointnet.JointnetError, match="JAVA_OPTS"):
        jointnet.fit(wide, method="hierarchical", progress=False)
    assert edges(0.2).equals(expected)


def test_an_idle_worker_ends_and_another_takes_over(monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-Djointnet.idle=1")
    expected = edges(0.2)
    assert process().wait(30) == 0
    assert edges(0.2).equals(expected)


def test_a_relative_path_follows_the_directory(wine, tmp_path, monkeypatch):
    edges(0.2)
    monkeypatch.chdir(tmp_path)
    jointnet.fit(wine, lambda_=0.2, out="here")
    assert (tmp_path / "here" / "report.html").is_file()


def test_a_jar_that_appears_is_seen(tmp_path):
    def add_jar(name):
        with zipfile.ZipFile(tmp_path / name, "w") as jar:
            jar.writestr("note.txt", name)

    add_jar("old.jar")
    jointnet.plugins(plugin_path=tmp_path)
    java = process()
    add_jar("new.jar")
    jointnet.plugins(plugin_path=tmp_path)
    assert java.wait(30) == 0


@posix
def test_the_worker_ends_with_its_parent():
    script = (
        "import jointnet, os; jointnet.plugins();"
        "print(jointnet._worker._current.process.pid, flush=True);"
        f"os.kill(os.getpid(), {int(signal.SIGKILL)})"
    )
    java = subprocess.run([sys.executable, "-c", script], capture_output=True)
    state = ["ps", "-o", "stat=", "-p", str(int(java.stdout))]
    for _ in range(100):
        if subprocess.run(state, capture_output=True).stdout[:1] in b"Z":
            return
        time.sleep(0.1)
    pytest.fail("Java outlived Python.")
