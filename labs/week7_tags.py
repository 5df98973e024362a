"""Lab 7: what the tags say

In a simulated study, 3,000 tagged cod were released at the start of each of four years.
`returns` has a row for each release and a column for each year, with the number of tags
that fishers sent in. They do not send in every tag. To measure that, you hid `planted`
tags in their catches, and they sent back `found` of them.

Fish die of fishing at a rate $F$ and of natural causes at a rate $M$, both per year,
and $Z = F + M$. A share $e^{-Z}$ survives a year. The *catch equation* says that the
share caught is $(F/Z)(1 - e^{-Z})$.

The book's chapter *Measuring M* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm


def simulate(rng):
    M, F = rng.uniform(0.2, 0.4), rng.uniform(0.2, 0.5, 4)
    reporting, rows = rng.uniform(0.5, 0.75), np.full((4, 4), np.nan)
    for first in range(4):
        alive = fm.survivorship(F[first:] + M)[:-1]
        chances = reporting * alive * fm.fraction_caught(F=F[first:], M=M)
        rows[first, first:] = rng.multinomial(3000, [*chances, 1 - chances.sum()])[:-1]
    returns = pd.DataFrame(rows, columns=["1", "2", "3", "4"])
    return {"returns": returns, "planted": 400, "found": rng.binomial(400, reporting)}


"""Look first (5 minutes)

Run this. Fishing differs from year to year. Why might a line fall, and why might it
rise? Why are the lines not all at one height in a given year?
"""
plt.semilogy(returns.T, "o-")
plt.gca().set(xlabel="Year", ylabel="Tags returned")
plt.legend([1, 2, 3, 4], title="Release")
print(returns)

"""The share caught (10 minutes)

Let `reporting = found / planted`: the share of tags on caught fish that are sent in.
`returns.iloc[0, 0]` is the number sent in from the first release in its first year.
What share of that release was *caught* then? Leave it in `caught`, as a fraction below
1.
"""
reporting = found / planted
caught = returns.iloc[0, 0] / reporting / 3000

"""Survival, with no reporting rate (15 minutes)

From year 2 on, the first two releases meet the same fishers, but the first has had one
more year in which to die. Add up the first release's returns over years 2 to 4,
`returns.iloc[0, 1:].sum()`, and then the second's. The first sum divided by the second
is the survival in year 1. Leave minus its logarithm in `Z`.
"""
Z = -np.log(returns.iloc[0, 1:].sum() / returns.iloc[1, 1:].sum())

"""Split it by hand (10 minutes)

You know the share caught in year 1, and $Z$. Solve the catch equation for the fishing
mortality, and leave it in `F`. Print $Z - F$, which is a first estimate of $M$.
"""
F = caught * Z / -np.expm1(-Z)

"""All the returns at once (15 minutes)

`fit = fm.tag_returns([3000] * 4, returns.to_numpy(), reporting=reporting)` finds the
$M$, and the $F$ in each year, that make the whole table most probable. Print it, and
leave `fit.M` in `M`. Your first estimate used fewer tags, so it may lie outside this
interval. The interval takes `reporting` as exact, and so is a little too narrow.
"""
fit = fm.tag_returns([3000] * 4, returns.to_numpy(), reporting=reporting)
M = fit.M

"""Trust the fishers (10 minutes)

Suppose that you had planted no tags, and assumed that every tag caught was sent in.
First predict which way $M$ and $F$ will move. Then fit again, under a new name, and
leave that $M$ in `M_trusting`.
"""
M_trusting = fm.tag_returns([3000] * 4, returns.to_numpy(), reporting=1).M
"""Discuss: M rises and F falls, since unreported catches are taken for natural deaths.
"""

"""Tags that fall out (10 minutes)

You learn that a tenth of the fish lost their tag at once, so that each release was
really 2,700. Fit again, with the measured reporting rate, and leave that $M$ in
`M_shed`. Had the first fit counted those fish as caught, or as naturally dead?
"""
M_shed = fm.tag_returns([2700] * 4, returns.to_numpy(), reporting=reporting).M
"""Discuss: Mostly as naturally dead. So M falls, and F rises, once they are taken out.
"""

"""On your own: a fifth year (25 minutes)

Go back to the fit of step 5, with its releases of 3,000; its fishing mortalities are
`fit.F[1]` to `fit.F[4]`, by year. No more fish are tagged, but the agency will collect
tags for a fifth year, with fishing and reporting as in the fourth. How many tags, from
all four releases, should it expect to be sent in? Leave the number, unrounded, in
`fifth_year`. It should be between 200 and 900. (Hint: of the last release, `3000 *
np.exp(-(fit.F[4] + M))` are alive at the end of year 4. The one before had also to
survive year 3, and so on. Add them up. Then apply the catch equation, and the reporting
rate.)
"""
rates = np.asarray(fit.F)
alive = sum(3000 * np.exp(-(rates[first:] + M).sum()) for first in range(4))
fifth_year = alive * fm.fraction_caught(F=rates[-1], M=M) * reporting

"""Design the next study (20 minutes)

In about 150 words: what is $M$, with its interval? What does the model make of a tag
that is shed or not reported, and does the interval allow for that? And how would you
spend a second grant?
"""
"""Rubric:

- 1 point: gives M with its unit and its interval.
- 1 point: explains that a tag which is unreported or shed is counted as a natural
  death, and that the interval does not allow for this.
- 1 point: spends on the reporting rate or on shedding (rewards, planted or double
  tags), and not only on more tags.
"""
