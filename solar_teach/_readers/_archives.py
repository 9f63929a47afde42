"""The public archives of measured radiation: DWD, PANGAEA, BSRN and SURFRAD."""

import io
import re
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from solar_teach._readers import _headings, _numbers, _tabular, _units
from solar_teach._readers._input import damaged
from solar_teach._readers._options import Options
from solar_teach._readers._record import DAY, HOUR, Record, option
from solar_teach._readers._table import Table

#: What pvlib's readers raise when a file is not as its format says.
PARSE_ERRORS = (ValueError, LookupError, TypeError, AttributeError, OverflowError)
MALFORMED = "a row is not as its format prescribes"

# The step, then the headings of global, diffuse and sunshine, then the unit of sunshine.
_DWD_PRODUCTS = (
    (HOUR, "fglberg", "fdlberg", "sdlberg", "min"),
    (DAY, "fgstrahl", "fdstrahl", "sdstrahl", "h"),
    (600, "gs10", "ds10", "sd10", "h"),
    (HOUR, "", "", "sdso", "min"),
    (DAY, "", "", "sdk", "h"),
)


def read_dwd(table: Table, options: Options) -> Record | None:
    record = Record("DWD", network="DWD", utc_offset=0, stamp="end")
    place = ("geogrbreite", "geogrlaenge", "stationshoehe")
    if {*place, "stationsname"} <= {*table.keys} and table.sample:
        site = dict(zip(table.keys, table.sample[-1], strict=False))
        record.format, record.name = "DWD site description", site.get("stationsname")
        record.latitude, record.longitude, record.altitude = (
            _numbers.number(site.get(key, "")) for key in place
        )
        record.code = site.get("stationsid")
        return record
    time = table.find("messdatum")
    if time is None:
        return None
    layout = _tabular.Layout(time={"time": time})
    for step, *keys, unit in _DWD_PRODUCTS:
        if table.find(*filter(None, keys)) is not None:
            names = zip(("ghi", "dhi", "sunshine"), keys, strict=True)
            layout.columns = {quantity: table.find(key) for quantity, key in names if key}
            layout.units = {"ghi": "J/cm²", "dhi": "J/cm²", "sunshine": unit}
            record.step = step
            break
    return _tabular.read(table, record, layout, options)


def read_pangaea(table: Table, options: Options) -> Record | None:
    if not any(line.lstrip('" ').upper().startswith("/* DATA DESC") for line in table.lines[:20]):
        return None
    end = next((i for i, row in enumerate(table.rows) if row[:1] == ["*/"]), None)
    if end is None:
        raise damaged(table.name, "its description never ends")
    record = Record("PANGAEA", network="BSRN", utc_offset=0, stamp="start")
    text = "\n".join(" ".join(row) for row in table.rows[:end])
    event = text[max(text.lower().find("event(s):"), 0) :]
    for name, label in (
        ("latitude", "LATITUDE"),
        ("longitude", "LONGITUDE"),
        ("altitude", "ELEVATION"),
    ):
        if match := re.search(rf"(?i){label}: (-?\d+[.,]?\d*)", event):
            setattr(record, name, float(match[1].replace(",", ".")))
    if match := re.match(r"(?i)Event\(s\):\s*([^\s*]+)(?: \((.*?)\))?", event):
        record.name = match[2] or match[1]
    below = enumerate(table.rows[end : end + 10], end)
    header = next((i for i, row in below if "datetime" in map(_headings.key, row)), end + 1)
    table = table.restarted(header=min(header, len(table.rows) - 1))
    layout = _tabular.Layout(station=table.find("event"))
    if (time := table.find("datetime")) is not None:
        layout.time = {"time": time}
    return _tabular.read(table, record, layout, options)


def take_frame(record: Record, frame: pd.DataFrame, units: dict[str, str]) -> Record:
    """Fill a record from what one of pvlib's readers returned."""
    record.times = frame.index.tz_localize(None).as_unit("s").asi8
    record.units = {quantity: unit for quantity, unit in units.items() if quantity in frame}
    record.values = {q: frame[q].to_numpy(float, copy=True) for q in record.units}
    return record


def read_bsrn(table: Table, options: Options) -> Record | None:
    if not re.fullmatch(r"\*[CU]0001\s*", table.lines[0]):
        return None
    from pvlib.iotools import read_bsrn

    text = table.source.text()
    basic = re.search(r"(?ms)^\*[CU]0100\s*?\n(.*?)(?=^\*|\Z)", text)
    if not basic:
        raise damaged(table.name, "it has no logical record 0100, which holds the radiation")
    lines = [line for line in basic[1].splitlines() if line.strip()]
    if not lines or len(lines) % 2 or len(lines[-1].split()) < len(lines[1].split()):
        raise damaged(table.name, "it ends in the middle of a row")
    try:
        frame, site = read_bsrn(io.StringIO(text[: basic.start(1)] + "\n".join(lines) + "\n"))
        code = str(site["station identification number"])
        record = Record(
            "BSRN", network="BSRN", utc_offset=0, stamp="start", name=f"BSRN station {code}"
        )
        record.latitude, record.longitude = round(site["latitude"], 3), round(site["longitude"], 3)
        record.altitude = site["altitude"]
        return take_frame(record, frame, _units.USUAL)
    except PARSE_ERRORS:
        raise damaged(table.name, MALFORMED) from None


def read_surfrad(table: Table, options: Options) -> Record | None:
    lines = [line for line in table.lines[:10] if line.strip()]
    words = [line.lower().split() for line in lines] + [[]] * 3
    is_site = len(words[1]) >= 3 and all(_numbers.number(w) is not None for w in words[1][:3])
    if not is_site or not ("version" in words[1] or (len(words[1]) < 6 and len(words[2]) == 48)):
        return None
    from pvlib.iotools import read_surfrad

    lines = [line for line in table.source.text().split("\n") if line.strip()]
    if len(lines) < 3 or any(len(line.split()) != 48 for line in lines[2:]):
        raise damaged(table.name, "SURFRAD's rows have 48 values each")
    name, lines[1] = lines[0].strip(), " ".join(words[1][:3]) + " m version 1"
    record = Record("SURFRAD", network="SURFRAD", name=name, code=name, utc_offset=0, stamp="end")
    with tempfile.TemporaryDirectory() as folder:  # this reader takes only a path
        path = Path(folder, "day.dat")
        path.write_text("\n".join(lines), "ascii", "replace")
        try:
            frame, site = read_surfrad(path)
            take_frame(record, frame, _units.USUAL)
            record.suspect = {q: np.asarray(frame[f"{q}_flag"] > 0) for q in record.values}
        except PARSE_ERRORS:
            raise damaged(table.name, MALFORMED) from None
    record.latitude, record.altitude = site["latitude"], site["elevation"]
    record.longitude = -abs(site["longitude"])
    if site["longitude"] > 0 and options.longitude is None:
        record.warnings.append(
            f"The file gives its longitude as {site['longitude']:g}, east, but SURFRAD's "
            f"stations are in the United States, so the sign was changed. Give "
            f"{option('longitude', record.longitude)} to confirm it."
        )
    return record
