"""The chapter's coverages come from `misses(recipe, 1000)`; the tests use fewer."""

import functools
import warnings

import numpy as np
import pandas as pd
import pytest

import fishmort as fm
from tools import make_templates as make
from tools.notebooks import ROOT, read

claim = pytest.mark.claim
pytestmark = pytest.mark.filterwarnings("ignore::fishmort.DoubtfulInputWarning")
OLDEST = "Trusting the oldest fish"
GROWTH = {"Linf": 60, "K": 0.25}


@functools.cache
def limits_of_k():
    """The chapter's own function, without running the rest of it."""
    cells, names = read(ROOT / "book/your_data.ipynb").cells, {"np": np}
    exec(next(c.source for c in cells if "def limits_of_k" in c.source), names)
    return names["limits_of_k"]


def stock(weight):
    age = np.arange(1, len(weight) + 1)
    return dict(weight=weight, maturity=age >= 3, selectivity=age >= 3, plus_group=True)


def true_advice():
    length = fm.von_bertalanffy(np.arange(1, 80), Linf=60, K=0.2, t0=-0.5)
    return fm.reference_points(M=0.3, **stock(length**3)).F_spr


def true_growth_rate():
    life = {"mortality": make.LIFE_M, "fecundity": make.LIFE_EGGS}
    return abs(np.linalg.eigvals(fm.leslie_matrix(**life, census="before"))).max()


def traits(table):
    return {"prior": (0.3, fm.m_prior(tmax=table.tmax[1]).ci)}


def ages(table):
    catches = {"pooled": table.iloc[:, 1:].sum(axis=1), "one year": table["2024"]}
    return {
        name: (0.45, fm.catch_curve(table.age, catch, "weighted", (3, 12)).ci)
        for name, catch in catches.items()
    }


def lengths(table):
    columns = table.length_cm, table.catch
    curve = fm.length_catch_curve(*columns, **GROWTH, lengths=(27, 51))
    mean = fm.mean_length_mortality(*columns, **GROWTH, Lc=26)
    return {"curve": (0.6, curve.ci), "mean": (0.6, mean.ci)}


def tags(table):
    return {
        rate: (0.25, fm.tag_returns("released", table, reporting=rate).ci)
        for rate in (0.7, 0.9)
    }


def fish(table):
    curve = fm.fit_von_bertalanffy(table.age, table.length_cm)
    shape = fm.fit_length_weight(table.length_cm, table.weight_g)
    prior, age = fm.m_prior(tmax=table.age.max()), np.arange(1, table.age.max() + 1)
    length = fm.von_bertalanffy(age, Linf=curve.Linf, K=curve.K, t0=curve.t0)
    advice = fm.reference_points(M=prior, **stock(length**shape.beta))
    return {
        "K": (0.2, limits_of_k()(curve, table.age, table.length_cm)),
        "usual": (0.2, curve.K + 1.96 * curve.se.K * np.array([-1, 1])),
        "M": (0.3, prior.ci),
        "F40": (TRUE_F40, advice.F_spr_ci),
    }


def stations(table):
    return {"index": (3, fm.lloyd_bootstrap(table.larvae, seed=1).ci)}


def stages(table):
    share = fm.key_factor_analysis(table).shares.loc["larvae to juveniles"]
    return {"share": (0.64 / 0.91, (share.low, share.high))}


def life_table(table):
    """The recipe's thousand redrawn matrices, all at once."""
    noise = np.random.default_rng(1).normal(size=(1000, 2, 7))
    M = (table.M.values + table.M_se.values * noise[:, 0]).clip(0)
    eggs = table.female_eggs.values + table.female_eggs_se.values * noise[:, 1]
    A = np.zeros((1000, 6, 6))
    A[:, 0] = np.exp(-M[:, :1]) * eggs[:, 1:].clip(0)
    A[:, np.arange(1, 6), np.arange(5)] = np.exp(-M[:, 1:6])
    rates = abs(np.linalg.eigvals(A)).max(axis=1)
    return {"rate": (TRUE_RATE, np.quantile(rates, [0.025, 0.975]))}


TRUE_F40, TRUE_RATE = true_advice(), true_growth_rate()


def misses(recipe, repeats, **changes):
    """For each interval and fresh template: -1 if too low, 1 if too high, else 0."""
    rng, found = np.random.default_rng(100), {}
    with warnings.catch_warnings(action="ignore"):
        for _ in range(repeats):
            table = getattr(make, recipe.__name__)(rng, **changes)
            for name, (truth, (low, high)) in recipe(table).items():
                found.setdefault(name, []).append(int(low > truth) - int(high < truth))
    return {name: np.array(sides) for name, sides in found.items()}


def covers(sides, percent):
    """Whether a stated coverage is within rounding and three standard errors."""
    p = min(percent / 100, 0.995)
    return abs(np.mean(sides == 0) - p) < 0.005 + 3 * np.sqrt(p * (1 - p) / len(sides))


def holds(limits, truth):
    return limits[0] < truth < limits[1]


@claim("The true $M$ is 0.3, and hitting it", "Coverage is close to 100%")
def test_traits():
    assert covers(misses(traits, 100)["prior"], 100)


@claim("the prior holds the published $M$ for 87%", "set `log_sd = 0.44`")
def test_real_stocks(shared):
    stocks = fm.read_table(shared("field-data/then2015_natural_mortality.csv"))
    pairs = stocks[["M", "tmax"]].dropna().to_numpy()
    for log_sd, percent in {0.31: 87, 0.44: 95}.items():
        held = [holds(fm.m_prior(tmax=t, log_sd=log_sd).ci, M) for M, t in pairs]
        assert round(100 * np.mean(held)) == percent


@claim(
    "the interval for 2024 just misses it, though those of the other three years hold",
    "coverage is 94%",
    "coverage falls to 82%",
    "Our four years together peak at 3",
    "0.37 per year (95% interval 0.29 to 0.44)",
    "The lower points should scatter about 1, with no arch or bowl",
)
def test_ages(chapter):
    ran = chapter.after("fit = fm.catch_curve(")
    assert ran.fit.method == "weighted" and 0.43 < ran.fit.ci[1] < 0.45
    assert ran.table.set_index("age").sum(axis=1).idxmax() == 3
    assert list(np.round([ran.fit.Z, *ran.fit.ci], 2)) == [0.37, 0.29, 0.44]
    used = ran.fit.table.query("used")
    misfit = np.log(used.catch / used.fitted)
    assert abs(misfit.mean()) < 0.1
    # An arch or a bowl would be significant, for ten ages, beyond 0.63.
    assert abs(np.corrcoef((used.age - used.age.mean()) ** 2, misfit)[0, 1]) < 0.63
    for year in ("2021", "2022", "2023"):
        fit = fm.catch_curve(ran.table.age, ran.table[year], ran.method, ran.ages)
        assert holds(fit.ci, 0.45)
    found = misses(ages, 200)
    assert covers(found["one year"], 94) and covers(found["pooled"], 82)


@claim(
    "coverage is 91% when all year classes begin equal",
    "it falls to 76%",
    "covers 95% in the first case but only 39% in the second",
    "A `K` that is a fifth too high makes $Z$ a fifth too high",
)
def test_lengths(chapter):
    even, uneven = misses(lengths, 150), misses(lengths, 150, cohort_sd=0.3)
    assert covers(even["curve"], 91) and covers(uneven["curve"], 76)
    assert covers(even["mean"], 95) and covers(uneven["mean"], 39)
    ran = chapter.after("by_length = fm.length_catch_curve(")
    faster = fm.length_catch_curve(
        ran.sizes.length, ran.sizes.catch, Linf=60, K=0.3, lengths=ran.lengths
    )
    assert pytest.approx(1.2 * ran.by_length.Z) == faster.Z


@claim("The true $M$ is 0.25, and coverage is 94%", "it falls to 62%")
def test_tags():
    found = misses(tags, 60)
    assert covers(found[0.7], 94) and covers(found[0.9], 62)


@claim(
    "Coverage is 93%, where the usual standard error gives 85%",
    "The true $M$ is 0.3, and coverage is over 99%",
    "The true $F_{40}$ is 0.28, and coverage is 99%",
    "the upper limit is about five times the lower",
    "the fishing that leaves 40%",
    "That is about half the true 0.3",
)
def test_fish(chapter):
    found = misses(fish, 100)
    for name, percent in {"K": 93, "usual": 85, "M": 99.5, "F40": 99}.items():
        assert covers(found[name], percent)
    ran = chapter.after("zhang_megrey_monte_carlo")
    low, high = ran.advice.F_spr_ci
    assert round(TRUE_F40, 2) == 0.28 and round(high / low) == 5
    left = [
        fm.per_recruit([ran.advice.F_spr], M=M, **ran.stock).spr.iloc[0]
        for M in (ran.belief.median, ran.belief.ci[0])
    ]
    assert left[0] == pytest.approx(0.4, abs=1e-3)
    assert 100 * left[1] == pytest.approx(ran.risk)
    assert pytest.approx(0.15, abs=0.02) == ran.estimate.M
    ours = fish(fm.read_table(fm.template("fish")))
    assert ours["F40"][1] == pytest.approx((low, high))


@claim("really refitting the curve each time makes the interval 7% wider here")
def test_the_limits_of_k_against_really_leaving_each_fish_out(chapter):
    ran = chapter.after("k_ci =")
    without = (ran.fish.drop(row) for row in ran.fish.index)
    K = np.array([fm.fit_von_bertalanffy(x.age, x.length).K for x in without])
    se = np.sqrt(np.sum((K - ran.curve.K) ** 2))
    assert round(2 * 1.96 * se / np.ptp(ran.k_ci), 2) == 1.07


@claim(
    "For 7,836 Pacific hake",
    "$K$ = 0.68, give or take less than 0.05",
    "fitted separately, give 0.24 to 0.71",
    "Only one of them caught fish younger than 2, and it gives the highest",
    "The oldest of the real hake was 26, which gives a median of 0.21",
)
def test_real_hake(shared):
    hake = fm.read_table(shared("field-data/hake_length_weight_age_2019.csv"))
    curve = fm.fit_von_bertalanffy(hake.age_yrs, hake.length_cm)
    low, high = limits_of_k()(curve, hake.age_yrs, hake.length_cm)
    assert (len(hake), round(curve.K, 2)) == (7836, 0.68) and high - low < 0.1
    sources = [part for _, part in hake.groupby("source")]
    K = [round(fm.fit_von_bertalanffy(x.age_yrs, x.length_cm).K, 2) for x in sources]
    assert (len(K), min(K), max(K)) == (4, 0.24, 0.71)
    assert [k for k, x in zip(K, sources, strict=True) if x.age_yrs.min() < 2] == [0.71]
    assert hake.age_yrs.max() == 26 and round(fm.m_prior(tmax=26).median, 2) == 0.21


@claim(
    "With 150 fish aged and $F$ = 0.3, the oldest is typically 9 rather than 18, and "
    "coverage falls to about half",
    "With 5,000 fish from an unfished stock, the prior's misses are all too low",
    "With both sliders at the far right the two errors cancel",
)
def test_the_oldest_fish(chapter):
    fished = chapter.state(OLDEST, F=0.3)
    assert chapter.state(OLDEST)["typical oldest fish"] == 18
    assert fished["typical oldest fish"] == 9 and 42 < fished["coverage"] < 58
    assert chapter.state(OLDEST, F=0.4, aged=5000)["coverage"] > 95
    _, low, high = chapter.after("def limits_from").limits_from(0, 5000)
    assert (low < 0.3).all() and (high < 0.3).any()


@claim(
    "The true index is 3, and this interval misses it",
    "Coverage is 90%, and most misses are too low",
)
def test_stations(chapter):
    assert chapter.after("fm.lloyd_bootstrap(").lloyd.ci[1] < 3
    sides = misses(stations, 150)["index"]
    assert covers(sides, 90) and np.mean(sides[sides != 0] < 0) > 0.5


@claim("Where dense patches are rarer than in our simulation, it is far worse")
def test_rare_patches():
    # The same mean and index as the template, with a longer tail.
    rng, spread = np.random.default_rng(100), np.log(3)
    means = rng.lognormal(np.log(12) - spread / 2, spread**0.5, (150, 80))
    held = [holds(fm.lloyd_bootstrap(x, seed=1).ci, 3) for x in rng.poisson(means)]
    assert np.mean(held) < 0.8


@claim("truly makes 0.70 of the variance, and coverage of that share is 95%")
def test_stages():
    assert covers(misses(stages, 80)["share"], 95)


@claim("The true $\\lambda$ is 1.20, and coverage is 93%")
def test_life_table(chapter):
    _, limits = life_table(pd.read_csv(fm.template("life_table")))["rate"]
    assert limits == pytest.approx(chapter.after("draws.append").limits)
    assert round(TRUE_RATE, 2) == 1.2 and covers(misses(life_table, 80)["rate"], 93)


@claim(
    "A wrong `Linf`, a wrong reporting rate or a history of fishing can move the "
    "answer clean outside it"
)
def test_what_intervals_leave_out(chapter):
    ran = chapter.after("Linf assumed")
    assert not holds(ran.by_length.ci, max(ran.tried.values()))
    ran = chapter.after("Reporting rate assumed")
    assert not holds(ran.tagging.ci, min(ran.tried.values()))
    assert chapter.state(OLDEST, F=0.4, aged=50)["coverage"] < 20


@claim(
    "That year's own catch peaks at age 4, and starting there gives 0.41 (0.33 to 0.48)"
)
def test_starting_a_year_later():
    catch = fm.catch_at_age(fm.read_table(fm.template("ages")), 2024)
    fit = fm.catch_curve(catch.index, catch, "weighted", (4, 12))
    assert catch.idxmax() == 4
    assert list(np.round([fit.Z, *fit.ci], 2)) == [0.41, 0.33, 0.48]
