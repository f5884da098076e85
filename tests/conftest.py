import fcntl
import os

import pytest
from hypothesis import HealthCheck, settings
from support import ROOT, needs, tool

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _cache_of_this_run(tmp_path_factory, worker_id):
    folder = tmp_path_factory.getbasetemp()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str((folder if worker_id == "master" else folder.parent) / "cache"))
        yield


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def data():
    """Real data that is not ours to publish."""
    folder = ROOT.parent / "shared" / "data"
    needs(folder.is_dir(), f"no real data at {folder}")
    return folder


@pytest.fixture(scope="session")
def finnish(data):
    return data / "finnish"


@pytest.fixture(scope="session")
def peer():
    """The folder with the commands of twol 0.9.1."""
    folder = ROOT / ".peers" / "bin"
    needs(os.path.exists(folder / "twol-comp"), "the peers are not installed; run `make peers`")
    return folder


@pytest.fixture(scope="module")
def browser():
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = tool("chromium")
    quiet = ["disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update"]
    for flag in ["headless", "disable-sync", *quiet, *["no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(tool("chromedriver"))) as driver:
        yield driver


@pytest.fixture(scope="session")
def built_in_lexicon(_cache_of_this_run):
    """Compiled by the first worker that needs it, while any other waits."""
    from vyakarana_fst import Reader

    os.makedirs(os.environ["XDG_CACHE_HOME"], exist_ok=True)
    with open(os.path.join(os.environ["XDG_CACHE_HOME"], "lock"), "w", encoding="utf-8") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        Reader()
