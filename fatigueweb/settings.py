"""Settings come from the environment; docs/deployment.md lists them."""

from datetime import timedelta
from pathlib import Path

import environ
import platformdirs

from fatigueweb import __version__
from fatigueweb.secret_key import stored_secret_key

env = environ.Env()

VERSION = __version__
BASE_DIR = Path(__file__).resolve().parent.parent
IN_CHECKOUT = (BASE_DIR / "run.py").exists()
DATA_DIR = Path(
    env.str("FATIGUEWEB_DATA_DIR", "")
    or (BASE_DIR / "data" if IN_CHECKOUT else platformdirs.user_data_dir("fatigueweb"))
).resolve()
DATA_DIR.mkdir(parents=True, exist_ok=True)

DEBUG = env.bool("FATIGUEWEB_DEBUG", False)
LOOPBACK = ["localhost", "127.0.0.1", "[::1]"]
_names = [name.strip() for name in env.list("ALLOWED_HOSTS", default=[]) if name.strip()]
ALLOWED_HOSTS = [*LOOPBACK, *_names]

if set(_names) - set(LOOPBACK) and not env.str("SECRET_KEY", ""):
    raise SystemExit(
        "ALLOWED_HOSTS shares this site, so it needs SECRET_KEY. Make one with\n"
        '    python3 -c "import secrets; print(secrets.token_urlsafe(50))"'
    )
SECRET_KEY = env.str("SECRET_KEY", "") or stored_secret_key(DATA_DIR)
BEHIND_PROXY = env.bool("FATIGUEWEB_BEHIND_PROXY", bool(_names))
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

SENDS_MAIL = bool(env.str("EMAIL_URL", ""))
if SENDS_MAIL:
    globals().update(env.email_url("EMAIL_URL"))
DEFAULT_FROM_EMAIL = env.str("EMAIL_FROM", "") or f"fatigueweb@{[*_names, 'localhost'][0]}"
EMAIL_TIMEOUT = 10

VISITORS_MAY_CALCULATE = env.bool("FATIGUEWEB_VISITORS", True)
VISITOR_RESULT_DAYS = env.int("FATIGUEWEB_VISITOR_DAYS", 30)
SIGN_UP = env.str("FATIGUEWEB_SIGN_UP", "").strip().lower() or "open"
SIGN_UP_DOMAINS = (
    [] if SIGN_UP in ("open", "closed") else [d.strip(" @") for d in SIGN_UP.split(",")]
)
if SIGN_UP_DOMAINS and not (SENDS_MAIL and all("." in domain for domain in SIGN_UP_DOMAINS)):
    raise SystemExit(
        "FATIGUEWEB_SIGN_UP is open, closed, or domains such as example.edu. "
        "Domains need EMAIL_URL, since only mail can prove an address."
    )

if env.str("DATABASE_URL", ""):
    _database = env.db_url("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "fatigueweb.sqlite3"}
if _database["ENGINE"].endswith("sqlite3"):
    # Taking the write lock at the start of a transaction makes writers wait instead of fail.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
    }
else:
    # A page, or a worker, must find out soon that the database has gone.
    _patience = {"connect_timeout": 3, "tcp_user_timeout": 10_000, "keepalives_idle": 10}
    _database["OPTIONS"] = _patience | _database.get("OPTIONS", {})
DATABASES = {"default": _database | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = env.str("REDIS_URL", "")
BRIEF_WAIT = 0.9  # seconds for which a form's request waits for its result
CELERY_BROKER_URL = REDIS_URL
CELERY_TASK_DEFAULT_QUEUE = "fatigueweb.quick"
CELERY_TASK_IGNORE_RESULT = True
CELERY_DB_REUSE_MAX = 10_000  # or each job opens a new connection; the task checks the old one
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# A page must not hang on a broker that is down or frozen: the job's row is sent again later.
CELERY_TASK_PUBLISH_RETRY = False
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "socket_timeout": 2,
    "socket_connect_timeout": 2,
    "max_retries": 0,
    "ack_emulation": False,  # a lost message is sent again from its row
}

INSTALLED_APPS = [
    "fatigueweb",
    "fatigueweb.accounts",
    "exercises",
    "calculations",
    "materials",
    "axes",
    "django_htmx",
    "ninja",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "fatigueweb.middleware.PlainOnLoopback",
    "fatigueweb.middleware.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "fatigueweb.middleware.limit_requests",
    "fatigueweb.accounts.tokens.accept_tokens",
    "exercises.course.timed_tests.close_calculators",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "fatigueweb.urls"
# A wheel has `templates` and `static` inside the app `fatigueweb`, where Django looks by itself.
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"] if IN_CHECKOUT else [],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "calculations.views.preferences.context",
            ]
        },
    }
]
DATA_UPLOAD_MAX_MEMORY_SIZE = 12_000_000  # for a pasted table as large as a file may be
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000  # a form sends every alternative of every row

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "UserAttributeSimilarity")
]
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# By name and address together, as a whole class may share one address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_CLIENT_IP_CALLABLE = "fatigueweb.middleware.client_address"
AXES_LOCKOUT_CALLABLE = "fatigueweb.accounts.views.locked_out"
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "home"

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [BASE_DIR / "fatigueweb" / "locale"]  # before Django's own words
FORMAT_MODULE_PATH = "fatigueweb.formats"
TIME_ZONE = env.str("FATIGUEWEB_TIME_ZONE", "UTC")
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"] if IN_CHECKOUT else []
WHITENOISE_USE_FINDERS = True  # so that no collectstatic step is needed

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "%(asctime)s %(levelname)s %(process)d %(name)s: %(message)s"}
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "waitress.queue": {"level": "ERROR"},
        "calculations.jobs": {"level": env.str("FATIGUEWEB_LOG_LEVEL", "INFO").upper()},
    },
}
