import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from kframed.cli.main import cli

settings.register_profile("seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
settings.load_profile("seeded")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command line in an empty folder. An exception other than an exit fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *words, input=None: CliRunner().invoke(cli, list(map(str, words)), input, catch_exceptions=False)
