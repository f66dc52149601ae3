import os
import sys
from operator import itemgetter

import pytest

from assistant.cli.log import LOG_FILE, logging_to
from assistant.model.errors import MichigoError
from assistant.processes.pool import map_in_processes


def test_a_failing_worker_is_logged_and_shown_only_when_verbose(tmp_path, capsys):
    for verbose in (False, True):
        with logging_to(tmp_path, verbose=verbose), pytest.raises(RuntimeError):
            list(map_in_processes(itemgetter, "absent", [{}], 1))
        assert ("KeyError: 'absent'" in capsys.readouterr().err) == verbose
    assert (tmp_path / LOG_FILE).read_text().count("KeyError: 'absent'") == 2


def test_the_last_words_of_a_worker_that_dies_are_logged(tmp_path):
    with logging_to(tmp_path, verbose=False), pytest.raises(MichigoError):
        list(map_in_processes(sys.exit, "out of luck", [1], 1))
    assert "out of luck" in (tmp_path / LOG_FILE).read_text()


def test_no_log_is_made_while_all_is_well(michigo):
    assert michigo("dict", "list", "--verbose").status == 0
    assert LOG_FILE not in os.listdir(os.environ["MICHIGO_WORKSPACE"])  # noqa: PTH208
