import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client
from django.utils import timezone
from pytest_django.asserts import assertContains

pytestmark = pytest.mark.django_db
PASSWORD = "rotating bending 727"
NEW = {"new_password1": PASSWORD, "new_password2": PASSWORD}


def sign_in(name, password=PASSWORD):
    return Client().post("/accounts/sign-in/", {"username": name, "password": password}).status_code


def set_password_from(mail, client):
    form = client.get(re.search(r"http://testserver(\S+)", mail.body)[1])["Location"]
    client.post(form, NEW)


@pytest.mark.slow
def test_guessing_locks_one_name_for_a_while_and_not_the_class_behind_its_address(
    django_user_model,
):
    for name in ("ana", "ben"):
        django_user_model.objects.create_user(name, password=PASSWORD)
    assert {sign_in(f"student-{n}", "a slip") for n in range(200)} == {200}
    assert [sign_in("ana", f"guess {n}") for n in range(10)] == [*9 * [200], 429]
    assert (sign_in("ana"), sign_in("ben")) == (429, 302)
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=6))
    assert sign_in("ana") == 302


def test_a_password_is_reset_by_one_mail(client, django_user_model, settings, mailoutbox):
    settings.SENDS_MAIL = True
    django_user_model.objects.create_user("ana", "ana@example.edu", "forgotten")
    for address in ("ana@example.edu", "ana@example.edu", "nobody@example.edu"):
        page = client.post("/accounts/password/reset/", {"email": address}, follow=True)
        assertContains(page, "If that address has an account")
    [mail] = mailoutbox
    set_password_from(mail, client)
    assert sign_in("ana") == 302
    assertContains(
        Client().get(re.search(r"http://testserver(\S+)", mail.body)[1]), "has been used"
    )


def test_without_mail_the_administrator_resets_it(client, person):
    assertContains(client.get("/accounts/password/reset/"), "Ask its administrator")
    ana, administrator = person("ana"), person("root", is_staff=True, is_superuser=True)
    change = {"password1": PASSWORD, "password2": PASSWORD, "usable_password": "true"}
    administrator.post(f"/admin/accounts/user/{ana.user.pk}/password/", change)
    assert sign_in("ana") == 302


def test_sign_up_can_be_closed(client, settings, django_user_model):
    settings.SIGN_UP = "closed"
    form = {"username": "ana", "password1": PASSWORD, "password2": PASSWORD}
    assert client.post("/accounts/sign-up/", form).status_code == 403
    assert not django_user_model.objects.exists()


def test_sign_up_for_a_domain_needs_the_mailbox(client, settings, mailoutbox):
    settings.SIGN_UP, settings.SIGN_UP_DOMAINS = "example.edu", ["example.edu"]
    for address in ("ana@example.org", "ana@notexample.edu", "ana@example.edu.example.org"):
        assertContains(
            client.post("/accounts/sign-up/", {"username": "ana", "email": address}),
            "Use your address at",
        )
    client.post("/accounts/sign-up/", {"username": "ana", "email": "ana@Example.edu"})
    assert client.get("/accounts/").status_code == 302
    set_password_from(mailoutbox[0], client)
    assert client.get("/accounts/").status_code == 200


def test_changing_the_address_needs_the_password(person):
    ana, change = person("ana", password=PASSWORD), {"details": "", "email": "new@example.edu"}
    assertContains(ana.post("/accounts/", change), "not your password")
    assert ana.post("/accounts/", change | {"password": PASSWORD}).status_code == 302


def test_a_token_opens_the_api_and_no_page_until_it_is_revoked(person):
    ana = person("ana")
    secret = ana.post("/accounts/", {"token": "", "name": "notebook"}).context["secret"]
    program = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})
    assert program.get("/api/v1/calculations").status_code == 200
    assert program.get("/accounts/").status_code == 302
    assert secret not in str(list(ana.user.tokens.values())) + ana.get("/accounts/").text
    ana.post(f"/accounts/tokens/{ana.user.tokens.get().pk}/revoke/")
    assert program.get("/api/v1/materials").status_code == 401
