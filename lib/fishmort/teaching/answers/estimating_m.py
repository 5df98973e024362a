"""Answers for the chapter on estimating M today."""

import numpy as np
import pandas as pd

import fishmort as fm
from fishmort.teaching.answers import Answer


def millimetres() -> Answer:
    right = fm.estimate_m(K=0.13, Linf=37.9).set_index("method").M["then_growth"]
    return Answer(
        right,
        hint="Convert the length to cm before it goes into the formula.",
        slips={"The formula wants Linf in cm.": right * 10**-0.33},
    )


def surprise() -> Answer:
    below = fm.m_prior(tmax=16).cdf(0.458)
    return Answer(
        1 - below,
        hint="Make the prior from tmax alone, and use its cdf.",
        slips={"That is the chance of a lower value.": below},
    )


def cautious() -> Answer:
    age = np.arange(1, 31)
    fish = {
        "weight": fm.von_bertalanffy(age, Linf=1, K=0.15) ** 3,
        "maturity": age >= 5,
        "selectivity": age >= 5,
        "plus_group": False,
    }
    advised = fm.reference_points(M=0.18, **fish).F_spr
    return Answer(
        fm.per_recruit(advised, M=0.1, **fish).spr.item(),
        hint="Find F_spr with the assumed M, then per_recruit with the true one.",
        slips={"That is the advised F. What does it leave?": advised},
    )


def new_stock_data(seed: int) -> pd.Series:
    rng = np.random.default_rng(seed)
    tmax = rng.integers(10, 40)
    return pd.Series({"tmax": tmax, "K": round(rng.uniform(1.5, 6) / tmax, 2)})


def new_stock(seed: int) -> Answer:
    stock = new_stock_data(seed)
    pooled = fm.m_prior(tmax=stock.tmax, K=stock.K, correlation=0)
    return Answer(
        pooled.ci[0],
        hint="Give both traits to m_prior, and take the first of its limits.",
        slips={
            "That is the median.": pooled.median,
            "Use K as well.": fm.m_prior(tmax=stock.tmax).ci[0],
        },
    )


def three_years() -> Answer:
    fish = {"weight": [1, 2, 3], "maturity": [0, 1, 1]}
    row = fm.per_recruit(0.4, M=0.5, **fish, selectivity=1, plus_group=False).iloc[0]
    return Answer(
        row.spr,
        hint="Add number alive × weight at ages 2 and 3, with fishing and without.",
        slips={
            "That is the spawning biomass. Divide by its unfished value.": (
                row.spawning_biomass
            ),
            "That is the share lost. What share is left?": 1 - row.spr,
        },
    )


def worst_case_data(seed: int) -> pd.Series:
    rng = np.random.default_rng(seed)
    tmax = rng.integers(10, 24)
    return pd.Series({"tmax": tmax, "Z": round(rng.uniform(10.5, 14) / tmax, 2)})


def worst_case(seed: int) -> Answer:
    stock = worst_case_data(seed)
    prior = fm.m_prior(tmax=stock.tmax)
    low, high = prior.ci
    return Answer(
        stock.Z - low,
        hint="Find the lower limit of M, and take it from Z.",
        slips={
            "That uses the median of M. Use a limit.": stock.Z - prior.median,
            "That is the least F. Which limit of M leaves the most?": stock.Z - high,
            "That is the lower limit of M. Now take it from Z.": low,
        },
    )
