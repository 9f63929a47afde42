"""How stations and models look in a notebook."""

from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING

import pandas as pd

from solar_teach._station import Station, is_monthly

if TYPE_CHECKING:
    from solar_teach.models import Model

_OUTPUTS = {
    "kd": "diffuse over global",
    "kt": "global over extraterrestrial",
    "diffuse_index": "diffuse over extraterrestrial",
    "beam_index": "horizontal beam over extraterrestrial",
}


def _text(text: str) -> str:
    """Escaped for HTML, and with each dollar sign alone in an element so that MathJax skips it."""
    return escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def _table(rows: Iterable[tuple[str, str]]) -> str:
    left = 'style="text-align: left; vertical-align: top; max-width: none"'
    cells = (f"<tr><th {left}>{k}</th><td {left}>{_text(v)}</td></tr>" for k, v in rows if v)
    return f"<table>{''.join(cells)}</table>"


def step_in_words(step: pd.Timedelta) -> str:
    if is_monthly(step):
        return "1 month"
    seconds = step.total_seconds()
    units = (("day", 86_400), ("hour", 3600), ("minute", 60))
    unit, size = next(((u, s) for u, s in units if seconds % s == 0), ("second", 1))
    return f"{seconds / size:g} {unit}{'s' * (seconds != size)}"


def station_html(station: Station) -> str:
    data = station.data
    north = f"{abs(station.latitude):g}° {'S' if station.latitude < 0 else 'N'}"
    east = f"{abs(station.longitude):g}° {'W' if station.longitude < 0 else 'E'}"
    # Rounded down, so that 100 % means every row.
    shares = (f"{name} {100 * count // len(data)} %" for name, count in data.count().items())
    rows = [
        ("Site", f"{north}, {east}, {station.altitude:g} m"),
        ("Period", f"{data.index[0]:%Y-%m-%d %H:%M} to {data.index[-1]:%Y-%m-%d %H:%M (UTC%z)}"),
        ("Rows", f"{len(data):,}, each of {step_in_words(station.step)}"),
        ("Present", f"{', '.join(shares)} of the rows, nights included"),
        *(("Note", note) for note in station.notes),
        *(("Warning", warning) for warning in station.warnings),
    ]
    return f"<p><b>{_text(station.name)}</b> ({station.kind})</p>{_table(rows)}"


def model_html(model: "Model") -> str:
    rows = [
        ("Gives", _OUTPUTS[model.output]),
        ("From", ", ".join(model.inputs)),
        ("Time step", model.step),
        ("Range", model.valid),
        ("Origin", model.origin),
        ("Source", model.citation),
        ("Note", model.note),
    ]
    equation = f"<div>$${escape(model.equation)}$$</div>" if model.equation else ""
    return f"<p><b>{_text(model.title)}</b> ({_text(model.name)})</p>{equation}{_table(rows)}"
