"""Lab 8: from a prior to advice

A fishery is to open on a simulated stock, whose oldest fish was `tmax` years old. At
each `age` from 1 to 12, the table `ages` has the `weight` in kg, the share `mature`,
and the `selectivity`: how easily the gear catches that age, from 0 to 1. Its last row
stands for all older fish too.

Fish die naturally at a rate $M$ and are caught at a rate $F$, both per year. A
*recruit* is a fish of age 1. At each age, take its chance of being alive × its chance
of being mature × its weight. Add over all ages, and you have the *spawning biomass per
recruit*. A common rule is to fish at $F_{40}$, the rate that leaves 40% of the unfished
value. A stock can spare the rest, it is hoped, because its young survive better when
they are less crowded.

The book's chapter *Estimating M today* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm


def simulate(rng):
    age, half = np.arange(1, 13), rng.uniform(3, 5)
    weight = fm.von_bertalanffy(age, Linf=1, K=rng.uniform(0.18, 0.35)) ** 3
    columns = {"age": age, "weight": rng.uniform(2, 6) * weight}
    columns["mature"] = 1 / (1 + np.exp(-2 * (age - half)))
    columns["selectivity"] = 1 / (1 + np.exp(-2 * (age - half + rng.uniform(0, 1.5))))
    return {"ages": pd.DataFrame(columns).round(3), "tmax": rng.integers(20, 45)}


"""Look first (5 minutes)

Run this. Can a fish be caught before it has spawned? The last line gathers the three
columns, so that `**fish` can hand them all to a function.
"""
ages.plot(x="age", y=["mature", "selectivity"], ylabel="Share")
fish = dict(weight=ages.weight, maturity=ages.mature, selectivity=ages.selectivity)

"""The prior (5 minutes)

Nobody has measured $M$ here. But in other stocks it is typically 5.4 divided by the
greatest age. A *prior* is the range of values that such experience makes believable.
Print `prior = fm.m_prior(tmax=tmax)`, and leave its middle value, `prior.median`, in
`M`. `prior.ci` holds its 95% limits. Divide the upper by the lower: how well do you
know $M$?
"""
prior = fm.m_prior(tmax=tmax)
M = prior.median

"""One recruit, unfished (15 minutes)

One fish is alive at age 1, $e^{-M}$ at age 2, and so on: `alive = np.exp(-M *
np.arange(12))`. The last row must also hold ages 13, 14 and so on, each $e^{-M}$ times
the one before. With age 12 itself, that endless sum is the number at age 12 divided by
$1 - e^{-M}$, so write `alive[-1] = alive[-1] / (1 - np.exp(-M))`. Multiply each by its
weight and its share mature, and add up. Leave the sum, in kg, in `unfished`.
"""
alive = np.exp(-M * np.arange(12))
alive[-1] /= 1 - np.exp(-M)
unfished = (alive * ages.weight * ages.mature).sum()

"""See what fishing does (5 minutes)

Run this. It repeats your sum with more and more fishing, and plots `spr`: the share of
the unfished value that is left. Read off the $F$ that leaves 40%.
"""
rates = np.linspace(0, 0.6)
left = fm.per_recruit(rates, M=M, plus_group=True, **fish).spr
plt.plot(rates, left, rates, [0.4] * len(rates), "--")
plt.gca().set(xlabel="F (per year)", ylabel="Share of the spawning left")

r"""The advice (10 minutes)

The library finds that crossing exactly. Leave `fm.reference_points(M=M,
plus_group=True, **fish).F_spr` in `F40`. (`plus_group` counts the older fish, as you
did.) For the minister, print the percentage of the large fish (those with a selectivity
of 1) that this would catch in a year: $100\,(F/Z)(1 - e^{-Z})$, where $Z = F + M$ is
the total mortality. (The bracket is the share that dies, and $F/Z$ of those are
caught.)
"""
F40 = fm.reference_points(M=M, plus_group=True, **fish).F_spr
print(100 * fm.fraction_caught(F=F40, M=M))

"""The catch (10 minutes)

Print `fm.per_recruit(F40, M=M, plus_group=True, **fish)`. Its `spawning_biomass` should
be 40% of your `unfished`. Its `.catch.item()` is the kg caught from one recruit. With a
million recruits a year, how many tonnes is that? Leave it in `tonnes`.
"""
tonnes = 1000 * fm.per_recruit(F40, M=M, plus_group=True, **fish).catch.item()

"""If M is low (15 minutes)

Suppose that the true $M$ is the prior's lower limit, `prior.ci[0]`. Leave the $F_{40}$
for that $M$ in `F40_low`, and turn it into a percentage caught, as before.

You do not know this, and fish at your first `F40`. Print `fm.per_recruit` at that rate,
with the low $M$. More kg of spawners remain than before, since the fish live longer.
But is `spr`, their *share* of the unfished amount, still 0.4? Why does the same fishing
cost long-lived fish more?
"""
F40_low = fm.reference_points(M=prior.ci[0], plus_group=True, **fish).F_spr
print(fm.per_recruit(F40, M=prior.ci[0], plus_group=True, **fish))
"""Discuss: No, only about a quarter. Fish that die slowly would have spawned many more
times, so each one that is caught costs more.
"""

"""If you forget the old fish (10 minutes)

Go back to the median $M$. Find $F_{40}$ with `plus_group=False`, so that life ends at
age 12, and leave it in `F40_short`. Does this mistake advise more fishing, or less? To
see why, ask which ages fishing thins out most, and whether the short table counts them.
"""
F40_short = fm.reference_points(M=M, plus_group=False, **fish).F_spr
"""Discuss: More. It overlooks the old spawners that fishing removes.
"""

"""On your own: a larger mesh (25 minutes)

A larger mesh would give each age the selectivity of fish two years younger, and would
not catch ages 1 and 2 at all. The stock would still be fished so as to leave 40%, with
the median $M$ and the older fish counted. Leave the tonnes from a million recruits in
`tonnes_large_mesh`. It should be less than twice your `tonnes`. (Hint: copy the line of
step 1 that makes `fish`, call it `larger`, and give it `ages.selectivity.shift(2,
fill_value=0)`. The new gear has its own $F_{40}$.) Costs rise in step with $F$, so
compare tonnes ÷ $F$ for the two meshes. Would the fishers want the change?
"""
larger = fish | {"selectivity": ages.selectivity.shift(2, fill_value=0)}
harder = fm.reference_points(M=M, plus_group=True, **larger).F_spr
outcome = fm.per_recruit(harder, M=M, plus_group=True, **larger)
tonnes_large_mesh = 1000 * outcome.catch.item()
"""Discuss: Probably not. The catch rises, but F has to rise by a greater share.
"""

"""Advise the minister (20 minutes)

In about 150 words, and with no symbols: what share of the large fish may be caught each
year? Choose one figure, and defend it. Which mistakes in the sums would lead to fishing
too hard, and why? And what have you assumed that would be worth measuring?
"""
"""Rubric:

- 1 point: gives one clear recommendation that follows from their numbers.
- 1 point: explains why too high an M, or forgetting old fish, leads to fishing too
  hard.
- 1 point: says what would be worth measuring, such as M itself, or that recruitment is
  assumed steady.
"""
