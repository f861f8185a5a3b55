"""One person using the site, through its pages and its API."""

import re
import time
from collections.abc import Callable
from typing import Any

from django.test import Client

from tools.releases.html_forms import form_with

_PATIENCE = 240  # seconds; a first calculation compiles the kernels


class Person:
    """`typed` gathers what they write, which pages must later show."""

    def __init__(self, typed: set[str] | None = None) -> None:
        self.client = Client(headers={"host": "localhost"})
        self.typed = set() if typed is None else typed
        self.token = ""

    def get(self, address: str, language: str = "en") -> Any:
        headers = {"accept-language": language}
        if self.token and address.startswith("/api/"):
            headers["authorization"] = f"Bearer {self.token}"
            return Client(headers={"host": "localhost"}).get(address, headers=headers)
        return self.client.get(address, headers=headers)

    def read(self, address: str) -> str:
        response = self.get(address)
        assert response.status_code == 200, f"{address} answered {response.status_code}"
        return str(response.text)

    def post(self, address: str, fields: dict[str, Any] | None = None) -> str:
        """Returns where it leads. A page that comes back instead has refused it."""
        self._note(fields or {})
        return self._send(address, fields or {})

    def fill_in(self, address: str, changes: dict[str, Any]) -> str:
        """Send the page's own form, with changes."""
        self._note(changes)
        return self._send(address, form_with(set(changes), self.read(address)) | changes)

    def send_json(self, route: str, body: dict[str, Any]) -> Any:
        self._note(body)
        response = self.client.post(f"/api/v1/{route}", body, content_type="application/json")
        assert response.status_code in (200, 201, 202), f"{route} refused: {response.text}"
        return response.json()

    def sign_in(self, name: str, password: str) -> None:
        self.post("/accounts/sign-in/", {"username": name, "password": password})

    def outcome_of(self, job_id: str) -> Any:
        address = f"/api/v1/calculations/{job_id}"
        wait_until(lambda: self.get(address).json()["status"] not in ("queued", "running"))
        return self.get(address).json()

    def _send(self, address: str, fields: dict[str, Any]) -> str:
        response = self.client.post(address, fields)
        faults = re.findall(r'class="error[^>]*>(.*?)</', response.text)
        assert response.status_code == 302, f"{address} answered {response.status_code}: {faults}"
        return str(response["Location"])

    def _note(self, fields: dict[str, Any]) -> None:
        """A single word may as well be the site's own."""
        texts = (value for value in fields.values() if isinstance(value, str))
        self.typed.update(text for text in texts if " " in text and "\n" not in text)


def wait_until(is_so: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE
    while not is_so():
        assert time.monotonic() < deadline, "a job did not finish"
        time.sleep(0.05)


def id_in(address: str) -> str:
    """The last number or UUID."""
    return str(re.findall(r"[0-9a-f-]{36}|\d+", address)[-1])
