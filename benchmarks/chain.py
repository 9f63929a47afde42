"""A year of SONDA minutes, from files to scores, against a plain pandas and pvlib script.

    python benchmarks/chain.py FOLDER      the folder with Cachoeira Paulista's CPA17??ED.csv

Both read the files, place the sun, run the tests that remove data, make hourly means, and score
Erbs and DISC on the minutes. Imports are not timed. They take turns, five times, and the medians
are given.
"""

import statistics
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib

import solar_teach
from solar_teach import geometry, models, stats


def ours(files):
    tables = solar_teach.process(solar_teach.read_station(files))
    minutes, scores = tables.paired("native"), {}
    for name in ("erbs", "disc"):
        estimate = models.get(name).estimate(minutes)
        score = stats.score(observed=minutes["dhi"], predicted=estimate["dhi"])
        scores[name] = (score.n, score.rmbe, score.rrmse)
    return scores, tables.hourly, tables.station


def plain(files, station):
    """Takes only the site from `station`."""
    latitude, longitude = station.latitude, station.longitude
    columns = {2: "day", 3: "minute", 4: "ghi", 5: "dni", 6: "dhi", 12: "hpa"}
    options = {"sep": ";", "header": None, "usecols": list(columns), "na_values": ["N/A", "N/S"]}
    data = pd.concat(pd.read_csv(file, **options) for file in files).rename(columns=columns)
    since_new_year = pd.to_timedelta((data["day"] - 1) * 1440 + data["minute"], unit="min")
    starts = pd.Timestamp("2017", tz="UTC") + since_new_year
    data = data.set_index(starts + pd.Timedelta("30s"))[["ghi", "dni", "dhi", "hpa"]]
    zenith = pvlib.solarposition.get_solarposition(data.index, latitude, longitude)["zenith"]
    mu = np.cos(np.radians(zenith)).clip(lower=0)
    extra = pvlib.irradiance.get_extra_radiation(data.index, 1367)

    g, b, d = data["ghi"], data["dni"], data["dhi"]
    total, high = b * mu + d, zenith < 75
    bad = (g < -4) | (g > 1.5 * extra * mu**1.2 + 100)
    bad |= (total > 50) & ((g / total - 1).abs() > np.where(high, 0.08, 0.15))
    bad |= (g > 50) & (d / g >= np.where(high, 1.05, 1.10))
    bad_diffuse = (d < 0) | (d > 0.95 * extra * mu**1.2 + 50)
    bad_diffuse |= (d > 0.8 * extra * mu) | (d > 1.25 * g)
    clear = pvlib.clearsky.haurwitz(zenith)["ghi"]
    bad_diffuse |= (d > 50) & (g > 0.85 * clear) & (d > 0.85 * g)
    data = data.mask(bad)
    data["dhi"] = data["dhi"].mask(bad_diffuse)
    hourly = data.resample("h").mean()

    keep = (zenith < 85) & (data["ghi"] > 0) & data["dhi"].notna()
    g, d, zenith, mu = data["ghi"][keep], data["dhi"][keep], zenith[keep], mu[keep]
    pressure = 100 * data["hpa"][keep]
    pressure = pressure.where(
        pressure.between(45e3, 110e3), pvlib.atmosphere.alt2pres(station.altitude)
    )
    # pvlib's Erbs and DISC have solar constants of their own; scaling puts both on 1367 W/m².
    erbs, disc = 1366.1 / 1367, 1370 / 1367
    beam = pvlib.irradiance.disc(disc * g, zenith, g.index, pressure=pressure)["dni"] / disc
    estimates = {
        "erbs": pvlib.irradiance.erbs(erbs * g, zenith, g.index)["dhi"] / erbs,
        "disc": g - mu * beam,
    }
    errors = {name: 100 * (estimate - d) / d.mean() for name, estimate in estimates.items()}
    return {k: (len(e), e.mean(), np.sqrt((e**2).mean())) for k, e in errors.items()}, hourly


def timed(function, *arguments):
    start = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - start, result


def report(label, runs):
    seconds = statistics.median(seconds for seconds, _ in runs)
    print(f"{label}: {seconds:.2f} s")
    for name, (n, rmbe, rrmse) in runs[-1][1].items():
        print(f"    {name}: n {n:,}, rMBE {rmbe:.2f} %, rRMSE {rrmse:.2f} %")
    return seconds


if __name__ == "__main__":
    if len(sys.argv) != 2 or not (paths := sorted(Path(sys.argv[1]).glob("CPA17??ED.csv"))):
        sys.exit(__doc__)
    fast, slow = [], []
    for _ in range(5):
        geometry._season.cache_clear()  # as in a first run
        seconds, (scores, _, station) = timed(ours, paths)
        fast.append((seconds, scores))
        seconds, (scores, _) = timed(plain, paths, station)
        slow.append((seconds, scores))
    ratio = report("pandas and pvlib", slow) / report("Solar Teach", fast)
    print(f"{ratio:.1f} times faster")
