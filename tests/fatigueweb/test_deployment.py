import http.client
import secrets

import pytest

from tests import services
from tests.services import manage

pytestmark = pytest.mark.slow
SHARED = {"ALLOWED_HOSTS": "fatigue.example.edu", "SECRET_KEY": secrets.token_urlsafe(50)}


def test_a_shared_site_passes_the_deployment_checks_and_needs_its_key(tmp_path):
    environment = services.clean_environment(str(tmp_path)) | SHARED
    assert "no issues (0 silenced)" in manage(environment, "check", "--deploy").stdout
    refused = manage(environment | {"SECRET_KEY": ""}, "serve", check=False)
    assert (refused.returncode, "needs SECRET_KEY" in refused.stderr) == (1, True)


def test_a_shared_site_insists_on_https_except_on_loopback():
    with services.serving(**SHARED) as site:

        def get(**headers):
            connection = http.client.HTTPConnection("127.0.0.1", site.parts["web"].port)
            connection.request(
                "GET", "/", headers={k.replace("_", "-"): v for k, v in headers.items()}
            )
            return connection.getresponse()

        local, outside = get(), get(Host="fatigue.example.edu")
        proxied = get(Host="fatigue.example.edu", X_Forwarded_Proto="https")
    assert (local.status, outside.status, proxied.status) == (200, 301, 200)
    assert ["Secure" in page.headers["Set-Cookie"] for page in (local, proxied)] == [False, True]
    assert proxied.headers["Strict-Transport-Security"]
