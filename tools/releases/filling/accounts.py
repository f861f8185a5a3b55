"""The site's people, their roles and a token."""

import os
import re

from django.contrib.auth import get_user_model
from django.contrib.auth.models import Group, Permission
from django.core.management import call_command

from tools.releases.browsing import Person
from tools.releases.visits import VISITOR

PASSWORD = "contraseña of a test"


def sign_up() -> dict[str, Person]:
    typed: set[str] = set()
    people = {VISITOR: Person(typed)}
    for name in ("technician", "instructor", "student1", "student2"):
        people[name] = Person(typed)
        people[name].fill_in(
            "/accounts/sign-up/",
            {
                "username": name,
                "email": f"{name}@example.edu",
                "password1": PASSWORD,
                "password2": PASSWORD,
            },
        )
    _appoint("instructor")
    people["student2"].post("/units/", {"units": "us"})
    _issue_token(people["technician"])
    return people


def _appoint(name: str) -> None:
    os.environ["DJANGO_SUPERUSER_PASSWORD"] = PASSWORD
    call_command("createsuperuser", interactive=False, username="administrator", email="")
    administrator = Person()
    administrator.sign_in("administrator", PASSWORD)
    permission = Permission.objects.get(codename="view_user").pk
    administrator.fill_in("/admin/auth/group/add/", {"name": "Docentes", "permissions": permission})
    administrator.fill_in(
        f"/admin/accounts/user/{get_user_model().objects.get(username=name).pk}/change/",
        {"is_instructor": "on", "groups": Group.objects.get().pk, "user_permissions": permission},
    )


def _issue_token(person: Person) -> None:
    purpose = "Máquina de ensayos"
    page = person.client.post("/accounts/", {"token": "", "name": purpose})
    person.token = re.findall(r"<code>(.+?)</code>", page.text)[0]
    person.typed.add(purpose)
