"""Lab 4: should we pay for a larval survey?

`stock` holds 24 simulated year classes of a flatfish. Each was counted without error
four times: as `eggs`, `larvae`, `juveniles` and `recruits`, the fish old enough to join
the fishery. Managers want to know the recruits as early as they can.

We work in logarithms. A stage is the time between one count and the next, and its
mortality is $k$ = ln(number in) − ln(number out). $R^2$ is the share of the variance of
ln recruits that an earlier count explains.

The book's chapter *Bradford 1992* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np

import fishmort as fm


def simulate(rng):
    model = fm.KeyFactorModel(
        mortality=[0.25, 0.07, 0.012],
        duration=[20, 45, 200],
        egg_variance=rng.uniform(0.05, 0.2),
        variance=rng.uniform([0.05, 0.3, 0.15], [0.2, 0.9, 0.4]),
        counts=["eggs", "larvae", "juveniles"],
    )
    stock = model.sample(24, eggs=1e9, seed=rng).round().astype(int)
    k = -np.diff(np.log(stock))
    best = np.log(stock).corr().recruits[:3].idxmax()
    # The lesson needs the deadliest stage not to be the most variable.
    deadliest_varies_most = k.mean(axis=0).argmax() == k.var(axis=0).argmax()
    if k.min() <= 0 or deadliest_varies_most or best != "juveniles":
        return simulate(rng)
    return {"stock": stock}


"""Look first (5 minutes)

Run this. Each line is a year class, against the average one. Where do they fan out?
"""
plt.plot((np.log(stock) - np.log(stock).mean()).T, color="tab:blue", alpha=0.5)
plt.ylabel("ln(count), less its mean")

"""How much does it vary? (5 minutes)

Let `logs = np.log(stock)`. Leave the variance of ln recruits, `logs.recruits.var()`, in
`variance`. For a feel of it, divide the greatest number in `stock.recruits` by the
least.
"""
logs = np.log(stock)
variance = logs.recruits.var()

"""Deadly, or variable? (15 minutes)

The first stage's $k$ is `logs.eggs - logs.larvae`. Make the other two, and print the
mean and the variance of each. Leave the greatest of the three variances in
`most_variable`. Is that the stage that kills most?
"""
most_variable = logs.diff(axis=1).var().max()
"""Discuss: No. The first stage kills most, but another stage's k varies more.
"""

"""The forecast (10 minutes)

$R^2$ is the square of a correlation, which for two columns is `a.corr(b)`. Print it for
each of the three early counts against recruits, all in logarithms. Leave the juveniles'
in `r2`. It should be the greatest.
"""
r2 = logs.juveniles.corr(logs.recruits) ** 2

"""What is left to chance (15 minutes)

The variance that a count leaves unexplained is $(1 - R^2)$ times `variance`. With $s$
its square root, a forecast is typically out by a factor of $e^s$. Leave that factor,
for a forecast from the *larvae*, in `factor`. What would it be with no survey at all,
when $R^2$ is 0? (The two may be close.)
"""
unexplained = (1 - logs.larvae.corr(logs.recruits) ** 2) * variance
factor = np.exp(unexplained**0.5)

"""A shorter study (15 minutes)

Suppose that you had only the first eight years, `logs.head(8)`. Find the juveniles'
$R^2$ for those, and call it `r2_short`. Its 95% limits are `low, high =
fm.r2_interval(r2_short, years=8)`. Leave `high - low` in `width`.
"""
short = logs.head(8)
r2_short = short.juveniles.corr(short.recruits) ** 2
low, high = fm.r2_interval(r2_short, years=8)
width = high - low

"""Real surveys have errors (10 minutes)

Go back to all 24 years, and let $V$ be the variance of ln juveniles. A real survey
would add an error to those logarithms, with a variance of 0.25. Only the share $V / (V
+ 0.25)$ of what it saw would be real, and $R^2$ would be multiplied by that share.
Leave the juveniles' new $R^2$ in `r2_surveyed`.
"""
r2_surveyed = r2 * logs.juveniles.var() / (logs.juveniles.var() + 0.25)

"""On your own: a forecast on trial (25 minutes)

A fair test uses years that the forecast has not seen. From the first 16 years, fit a
straight line that predicts ln recruits from ln juveniles (`np.polyfit(x, y, 1)` gives
its slope and intercept). Forecast the last 8 years with it. Square the 8 misses, in
logarithms, take their mean, and leave its square root in `typical_miss`. It should be
between 0.1 and 1.5. Then do the same for the larvae, and for a manager who always
expects the mean of the first 16 years.
"""
past, future = logs.head(16), logs.tail(8)
forecasts = {
    count: np.polyval(np.polyfit(past[count], past.recruits, 1), future[count])
    for count in ("juveniles", "larvae")
}
forecasts["no survey"] = past.recruits.mean()
misses = {n: ((future.recruits - f) ** 2).mean() ** 0.5 for n, f in forecasts.items()}
typical_miss = misses["juveniles"]
print(misses)

"""Advise the agency (20 minutes)

It can pay for one survey a year. In about 150 words: which count should it buy, and
what does it give up? Why does the deadliest stage not settle the matter? And how far
can it trust your numbers?
"""
"""Rubric:

- 1 point: chooses a count from their own results, and weighs accuracy against early
  warning.
- 1 point: explains that the variance of a stage's mortality matters, and not its mean.
- 1 point: says how little a few years can show, or what survey error takes away.
"""
