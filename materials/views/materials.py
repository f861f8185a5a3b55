from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from materials import writers
from materials.adoption import copy_for
from materials.change_log import shown
from materials.families import FAMILIES
from materials.forms import MaterialForm
from materials.handbook_curves import curves_for
from materials.loadings import SN_LOADING_LABEL, loading_label
from materials.models import Material, Series, lookup_key
from materials.properties import FATIGUE_STRENGTHS, PROPERTIES
from materials.record_tables import materials_table
from materials.views import records
from notation.dimensions import System
from notation.messages import say
from notation.preferences import as_system, system_of
from notation.text import html


def _visible(request: HttpRequest) -> Any:
    return Material.objects.visible_to(request.user).live()


def _described(material: Material, system: System) -> dict[str, Any]:
    values = {
        key: html(shown(PROPERTIES[key], value), system) for key, value in material.numbers.items()
    }
    return {
        "material": material,
        "values": values,
        "curves": curves_for(material.name, material.sut),
    }


def _listed(request: HttpRequest) -> Any:
    found = records.in_scope(request, _visible(request)).matching(request.GET.get("q", ""))
    return (
        found.filter(family=family) if (family := request.GET.get("family")) in FAMILIES else found
    )


@require_safe
def material_options(request: HttpRequest) -> HttpResponse:
    """The list that drops from a material box, the user's own first."""
    words, system = request.GET.get("q", ""), as_system(request.GET.get("units"))
    found = sorted(_listed(request)[: 2 * records.PAGE_SIZE], key=lambda m: bool(m.built_in))
    options = [
        _described(m, system) | {"exact": lookup_key(m.reference) == lookup_key(words)}
        for m in found
    ]
    return render(request, "materials/options.html", {"options": options})


@require_safe
def material_list(request: HttpRequest) -> HttpResponse:
    page, system = records.page_of(request, _listed(request)), system_of(request)
    context = {"rows": [_described(material, system) for material in page], "page": page}
    return render(request, "materials/list.html", context | {"families": FAMILIES})


@require_safe
def export_materials(request: HttpRequest, ending: str) -> HttpResponse:
    return writers.download(
        materials_table(_listed(request).prefetch_related("sources")), "materials", ending
    )


@require_safe
def material_page(request: HttpRequest, material_id: int) -> HttpResponse:
    material = get_object_or_404(_visible(request), pk=material_id)
    context = _described(material, system_of(request)) | records.changes_of(request, material)
    sources = {source.property: source for source in material.sources.all()}
    context["properties"] = [
        {"label": html(say(PROPERTIES[key].label)), "value": value, "source": sources.get(key)}
        for key, value in context["values"].items()
    ]
    if material.sn_loading or material.numbers.keys() & FATIGUE_STRENGTHS:
        context["loading"] = {
            "label": gettext(SN_LOADING_LABEL),
            "value": gettext(loading_label(material.sn_loading)),
        }
    context["series"] = (
        Series.objects.visible_to(request.user).live().filter(material=material)[:50]
    )
    return render(request, "materials/material.html", context)


@login_required
def add_material(request: HttpRequest) -> HttpResponse:
    material = Material(owner_id=request.user.pk, family="steel")
    title = gettext("Add a material")
    return records.edit(request, MaterialForm, material, title=title, back=reverse("materials"))


@login_required
def edit_material(request: HttpRequest, material_id: int) -> HttpResponse:
    material = records.to_edit(request, "material", material_id)
    return records.edit(request, MaterialForm, material, title=material.name)


@login_required
@require_POST
def copy_material(request: HttpRequest, material_id: int) -> HttpResponse:
    return redirect(
        "material-edit",
        copy_for(request.user, get_object_or_404(_visible(request), pk=material_id)).pk,
    )
