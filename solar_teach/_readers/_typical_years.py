"""EPW and TMY3: modelled years, whose months are usually drawn from different real years."""

import io
from functools import cache

import numpy as np
import pandas as pd

from solar_teach._readers import _columns, _dates, _numbers, _units
from solar_teach._readers._archives import MALFORMED, PARSE_ERRORS, take_frame
from solar_teach._readers._input import damaged
from solar_teach._readers._options import Options
from solar_teach._readers._record import HOUR, Record
from solar_teach._readers._table import Table

_YEAR = 1990
_UNITS = dict.fromkeys(("ghi", "dni", "dhi"), "Wh/m²")
_UNITS |= {"temp_air": "°C", "relative_humidity": "%", "cloud_cover": "tenths"}
_EPW_MISSING = dict.fromkeys(("ghi", "dni", "dhi"), 9999.0)
_EPW_MISSING |= {"temp_air": 99.9, "relative_humidity": 999, "pressure": 999_999, "cloud_cover": 99}
# By `_headings.key`: the headings that pvlib expects, and TMY3's own for each quantity.
_TMY3_TIME = {"date": "Date (MM/DD/YYYY)", "time": "Time (HH:MM)"}
_TMY3_KEYS = {"temp_air": "drybulb", "relative_humidity": "rhum", "cloud_cover": "totcld"}
_TMY3_KEYS |= {name: name for name in ("ghi", "dni", "dhi", "pressure")}


def _rows(table: Table, first: int) -> list[list[str]]:
    text = table.source.text()
    if not text.endswith("\n"):
        table.refuse_cut_row(text[-4096:].encode())
    return [row for row in map(table.split, text.split("\n")[first:]) if any(row)]


def _buffer(rows: list[list[str]]) -> io.StringIO:
    """The rows as pvlib expects them, whatever separator and decimal mark they were saved with."""
    mark = _numbers.decimal_mark(cell for row in rows[-50:] for cell in row) or "."

    @cache
    def plain(cell: str) -> str:
        value = _numbers.number(cell, mark)
        return cell.replace(",", " ") if value is None else f"{value:.10g}"

    site = ",".join(cell.replace(",", ".") for cell in rows[0])  # it has no thousands to group
    return io.StringIO("\n".join([site, *(",".join(map(plain, row)) for row in rows[1:])]))


def _new_record(name: str) -> Record:
    return Record(name, network=name, kind="modelled", step=HOUR, stamp="end")


def _fill(record: Record, site: dict, frame: pd.DataFrame, pressure_unit: str) -> Record:
    record.latitude, record.longitude = site["latitude"], site["longitude"]
    record.altitude, record.utc_offset = site["altitude"], site["TZ"]
    take_frame(record, frame, _UNITS | {"pressure": pressure_unit})
    starts = frame.index
    if not len(starts):
        raise ValueError("no rows")
    if starts.year.nunique() > 1 and not (starts.is_monotonic_increasing and len(starts) > 8784):
        days = _dates.midnight(_YEAR, starts.month, starts.day)
        keep = ~np.isnan(days)
        record.times = (days + starts.hour.to_numpy() * HOUR)[keep].astype(np.int64)
        record.values = {quantity: values[keep] for quantity, values in record.values.items()}
        record.notes.append(f"The months come from different years, and were all dated {_YEAR}.")
    record.times = record.times + HOUR
    return record


def read_epw(table: Table, options: Options) -> Record | None:
    labels = [row[0].upper() if row else "" for row in table.rows[:30]]
    if not {"LOCATION", "DATA PERIODS"} <= {*labels}:
        return None
    from pvlib.iotools import read_epw

    start = labels.index("LOCATION")
    data = _rows(table, labels.index("DATA PERIODS") + 1)
    rows = [table.rows[start], *[["unused heading"]] * 7, *data]
    try:
        frame, site = read_epw(_buffer([(row + [""] * 35)[:35] for row in rows]))
        names = {"atmospheric_pressure": "pressure", "total_sky_cover": "cloud_cover"}
        record = _fill(_new_record("EPW"), site, frame.rename(columns=names), "Pa")
    except PARSE_ERRORS:
        raise damaged(table.name, MALFORMED) from None
    for quantity, values in record.values.items():
        values[values >= _EPW_MISSING[quantity]] = np.nan
    record.name = table.rows[start][1]
    return record


def read_tmy3(table: Table, options: Options) -> Record | None:
    if not {"date", "time", "etr", "etrn"} <= {*table.keys}:
        return None
    places = [[cell for cell in row if cell] for row in table.preamble]
    place = next((row for row in places if len(row) == 7 and row[0].isdigit()), None)
    if place is None:
        return None
    from pvlib.iotools import read_tmy3

    record = _new_record("TMY3")
    record.headings = table.headings
    fixed = {quantity: table.find(key) for quantity, key in _TMY3_KEYS.items() if key in table.keys}
    chosen = _columns.choose(table, record, fixed, options)
    names = {table.keys.index(key): heading for key, heading in _TMY3_TIME.items()}
    names |= {column: quantity for quantity, column in chosen.items() if quantity in _TMY3_KEYS}
    try:
        rows = [[row[column] for column in names] for row in _rows(table, table.first_row)]
        frame, site = read_tmy3(_buffer([place, [*names.values()], *rows]))
        starts = frame.index - pd.Timedelta(hours=1)
        # pvlib moves the midnight that ends 28 February of a leap year to 1 March.
        is_leap_day = (starts.month == 2) & (starts.day == 29)
        frame.index = starts.where(~is_leap_day, starts - pd.Timedelta(days=1))
        frame = frame.replace([-9900, np.inf, -np.inf], np.nan)
        _fill(record, site, frame, "hPa")
    except PARSE_ERRORS:
        raise damaged(table.name, MALFORMED) from None
    for quantity in record.values:
        record.labels[quantity] = table.headings[chosen[quantity]]
        stated = _columns.stated_unit(table, chosen[quantity], quantity)
        if stated and _units.parse(quantity, stated):
            record.units[quantity] = stated
    record.name = place[1]
    _columns.note_unread(record, _columns.unread(table, names))
    return record
