"""What the pages of all records share: finding, editing, deleting and restoring."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Page, Paginator
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from materials import change_log
from materials.models import Change, LoadHistory, Material, Photograph, Series, Specimen, Visibility
from notation.preferences import as_system, system_of
from notation.unit_warnings import warns_of_units

PAGE_SIZE = 100
_CHANGES_SHOWN = 20


def page_of(request: HttpRequest, rows: QuerySet[Any]) -> Page[Any]:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def in_scope(request: HttpRequest, records: Any) -> Any:
    """The list's choice of whose records to show."""
    return {
        "mine": records.filter(owner_id=request.user.pk or 0),
        "labs": records.filter(lab__memberships__user_id=request.user.pk or 0).exclude(
            visibility=Visibility.PRIVATE
        ),
        "built-in": records.filter(built_in__isnull=False),
    }.get(request.GET.get("scope", ""), records)


def editable(request: HttpRequest, kind: str) -> QuerySet[Any]:
    """Deleted ones included; but a specimen or photograph only while its series is not."""
    series = Series.objects.editable_by(request.user)
    found: dict[str, QuerySet[Any]] = {
        "material": Material.objects.editable_by(request.user),
        "series": series,
        "load": LoadHistory.objects.editable_by(request.user),
        "specimen": Specimen.objects.filter(series__in=series.live()),
        "photograph": Photograph.objects.filter(specimen__series__in=series.live()).defer(
            "content"
        ),
    }
    return found[kind]


def to_edit(request: HttpRequest, kind: str, record_id: int) -> Any:
    return get_object_or_404(editable(request, kind), pk=record_id, deleted=None)


def changes_of(request: HttpRequest, record: Material | Series | LoadHistory) -> dict[str, Any]:
    """Who changed what is for those who work on a record, not for the public."""
    may_edit = type(record).objects.editable_by(request.user).filter(pk=record.pk).exists()
    is_member = record.lab and record.lab.memberships.filter(user_id=request.user.pk or 0).exists()
    if not (may_edit or is_member):
        return {}
    page = Paginator(record.changes.select_related("user"), _CHANGES_SHOWN).get_page(
        request.GET.get("changes")
    )
    changes = [(change, change_log.details_html(change, system_of(request))) for change in page]
    return {"may_edit": may_edit, "changes": changes, "changes_page": page}


@warns_of_units
def edit(
    request: HttpRequest,
    form_class: Any,
    record: Any,
    *,
    title: str,
    back: str = "",
    then: Callable[[Any], HttpResponse] = redirect,
    **context: Any,
) -> HttpResponse:
    """Add or edit a record. If someone else has saved it meanwhile, show that and save nothing.

    The link back leads to the record's own page, unless `back` gives another.
    """
    back = back or record.get_absolute_url()
    data = request.POST.copy() if request.method == "POST" else None
    system = as_system(data.get("units")) if data else system_of(request)
    form, revision = form_class(data, record, request.user, system), record.revision
    if data and form.is_valid():
        try:
            if record.pk:
                with change_log.changing(
                    record, request.user, form.cleaned_data["seen_revision"] or 0
                ):
                    form.save()
            else:
                with transaction.atomic():
                    change_log.log(form.save(), request.user, Change.Action.CREATED)
            return then(record)
        except change_log.ConflictError:
            holder = record.series if isinstance(record, Specimen) else record
            missed = holder.changes.select_related("user")[
                : max(revision - (form.cleaned_data["seen_revision"] or 0), 1)
            ]
            context["changes"] = [
                (change, change_log.details_html(change, system)) for change in missed
            ]
            data["seen_revision"] = str(revision)
    return render(
        request, "materials/edit.html", {"form": form, "title": title, "back": back, **context}
    )


@login_required
@require_POST
def delete(request: HttpRequest, kind: str, record_id: int) -> HttpResponse:
    record = to_edit(request, kind, record_id)
    change_log.set_deleted(record, request.user, True)
    messages.success(
        request, gettext("“%(name)s” was deleted. You can restore it here.") % {"name": record}
    )
    return redirect("deleted")


@login_required
@require_POST
def restore(request: HttpRequest, kind: str, record_id: int) -> HttpResponse:
    record = get_object_or_404(editable(request, kind), pk=record_id)
    if record.deleted:
        change_log.set_deleted(record, request.user, False)
    shown = record.specimen if isinstance(record, Photograph) else record
    return redirect("deleted" if shown.deleted else shown)


@login_required
@require_safe
def deleted(request: HttpRequest) -> HttpResponse:
    titles = {
        "material": gettext("Material"),
        "series": gettext("Series"),
        "load": gettext("Load history"),
        "specimen": gettext("Specimen"),
        "photograph": gettext("Photograph"),
    }
    rows = [
        (kind, title, record)
        for kind, title in titles.items()
        for record in editable(request, kind).exclude(deleted=None).order_by("-deleted")[:500]
    ]
    rows.sort(key=lambda row: row[2].deleted, reverse=True)
    return render(request, "materials/deleted.html", {"rows": rows})
