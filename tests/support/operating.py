"""An operator at the pages: forms are sent with the fields that the page really holds."""

import io
import time

from lxml import html
from werkzeug.datastructures import MultiDict

API = "/api/v1"


def files(**contents):
    """`files(refs_bib="…")` is the upload of refs.bib."""
    return [(io.BytesIO(text.encode()), name.replace("_", ".")) for name, text in contents.items()]


def form_of(page, button):
    """The form that has this button."""
    (form,) = html.fromstring(page.text).xpath("//form[.//button[.=$label]]", label=button)[:1]
    return form


def press(client, page, button, **typed):
    """Send a form as a browser does, and follow where it leads."""
    form = form_of(page, button)
    fields = MultiDict(form.form_values())
    for name, value in typed.items():
        fields.setlist(name, value if isinstance(value, list) else [value])
    place = "data" if form.method == "POST" else "query_string"
    return client.open(form.action, method=form.method, follow_redirects=True, **{place: fields})


def words(page):
    return " ".join(html.fromstring(page.text).find(".//main").text_content().split())


def harvested(client, name):
    """The source, when its last run has ended."""
    while not (source := client.get(f"{API}/sources/{name}").json)["last_run"]["finished_at"]:
        assert client.get(f"{API}/parked").json["items"] == []
        time.sleep(0.02)
    return source


def titles(client, name):
    harvested(client, name)
    items = client.get(f"{API}/sources/{name}/records").json["items"]
    return sorted(item["title"] for item in items if item["state"] == "live")


def source_names(client):
    return [source["name"] for source in client.get(f"{API}/sources").json["items"]]
