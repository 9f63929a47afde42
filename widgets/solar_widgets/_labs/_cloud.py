"""The diagram of diffuse fraction against clearness index, which lessons 06 to 09 share."""

from functools import lru_cache

import pandas as pd
from matplotlib.axes import Axes

from solar_teach import SolarTeachError, Tables, models

STEPS = {"Hours": "hourly", "Days": "daily", "Months": "monthly"}
NOUNS = {step: name.lower() for name, step in STEPS.items()}
DOT_SIZES = {"hourly": 3.5, "daily": 7, "monthly": 13}


def axes_for(axes: Axes, highest_kt: float = 1) -> None:
    axes.set(xlim=(0, highest_kt), ylim=(0, 1.1))
    axes.set(xlabel="Clearness index kt", ylabel="Diffuse fraction kd")


@lru_cache(maxsize=6)
def pairs(tables: Tables, step: str) -> pd.DataFrame:
    """The rows with both global and diffuse, or a sentence on why there are too few."""
    rows = tables.paired(step)
    if len(rows) < 2:
        raise SolarTeachError(
            f"{tables.station.name} has too few complete {NOUNS[step]} with both global and "
            "diffuse radiation. Choose another station or time step."
        )
    return rows


@lru_cache(maxsize=32)
def standings(tables: Tables, step: str, sky: str) -> pd.DataFrame:
    """The scores of the models that belong in a menu, under one class of sky or "all"."""
    rows = pairs(tables, step)
    if sky != "all":
        rows = rows[models.sky_class(rows["kt"]) == sky]
    if len(rows) < 2:
        raise SolarTeachError(
            f"{tables.station.name} has too few {sky} {NOUNS[step]} to rank models on. "
            "Choose another sky or a shorter time step."
        )
    board = models.rank(rows, models.suitable(rows, variants=False))
    return board[board["n"] >= 2]
