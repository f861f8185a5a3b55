from io import StringIO

import pytest
from django.core.management import CommandError, call_command


@pytest.mark.django_db
def test_the_first_start_says_how_to_become_administrator(django_user_model):
    call_command("prepare", stdout=(first := StringIO()))
    assert "createsuperuser" in first.getvalue()
    assert not django_user_model.objects.exists()

    django_user_model.objects.create_superuser("owner")
    call_command("prepare", stdout=(later := StringIO()))
    assert later.getvalue() == ""


def test_a_worker_without_a_broker_says_so():
    with pytest.raises(CommandError, match="REDIS_URL"):
        call_command("worker")
