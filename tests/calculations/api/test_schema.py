import subprocess
import sys

import pytest

from tests import services


@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_undeclared_answer(tmp_path):
    with services.full_stack() as site:
        token = services.token_for("tester", site.environment)
        options = [
            "--checks=not_a_server_error,status_code_conformance,response_schema_conformance"
        ]
        options += [
            "--max-examples=40",
            "--seed=1",
            f"--header=Authorization: Bearer {token}",
        ]
        command = [
            sys.executable,
            "-m",
            "schemathesis.cli",
            "run",
            f"{site.url}/api/v1/openapi.json",
            *options,
        ]
        run = subprocess.run(
            command,
            cwd=tmp_path,
            env=site.environment | {"no_proxy": "*"},
            capture_output=True,
            text=True,
        )
    assert run.returncode == 0, run.stdout + run.stderr
    assert "passed" in run.stdout
