"""A pytest for each case in this folder. A failure shows verifem's own account of it."""
import pathlib
import subprocess

import pytest

CASES = sorted(pathlib.Path(__file__).parent.glob("*.yaml"))
assert CASES, "there is no case beside this file"


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_case(case: pathlib.Path, tmp_path: pathlib.Path) -> None:
    done = subprocess.run(
        ["verifem", "run", str(case), "--allow-commands", "--strict", "--out", str(tmp_path)],
        capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
