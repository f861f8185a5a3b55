"""A program that was written against a release keeps working today."""

import json

import pytest

from tests.releases.interface_changes import breaks
from tools.releases import interface
from tools.releases.folder import recorded
from tools.releases.interface.results import read_requests


def test_a_release_is_recorded():
    assert recorded()


@pytest.mark.usefixtures("db")
@pytest.mark.parametrize("release", recorded(), ids=str)
def test_its_interface_has_only_been_added_to(release):
    now = interface.describe(read_requests(release.requests), with_imported=True)
    faults = breaks(json.loads(release.interface.read_bytes()), now)
    assert not faults, "\n".join(faults)
