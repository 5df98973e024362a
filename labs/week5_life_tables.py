"""Lab 5: which fish should we spare?

`life` is the simulated life table of a small reef fish. For each `age` from 0 to 7 it
has the natural mortality `M` per year, and the `eggs`, of both sexes, that a female
lays on reaching that age. Half of the eggs are female, and we follow only females. None
reach age 8.

$R_0$ is the number of daughters that a female egg can expect in her life. Above 1 the
stock grows, and below 1 it shrinks. A fishery is planned, with a fishing mortality of
`F` per year.

The book's chapter *Smith 1995* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm


def simulate(rng):
    age = np.arange(8)
    M = np.append(7, rng.uniform(0.3, 0.6) + 0.3 / age[1:])
    eggs = rng.uniform(1500, 3000) * (age - 1).clip(0) ** rng.uniform(0.9, 1.4)
    steady = fm.tune_mortality(mortality=M, fecundity=eggs / 2, stage=0)
    M[0] = steady - np.log(rng.uniform(1.4, 3))
    columns = {"age": age, "M": M.round(2), "eggs": eggs.round(-1).astype(int)}
    return {"life": pd.DataFrame(columns), "F": round(rng.uniform(0.25, 0.7), 2)}


"""Look first (5 minutes)

Run this. It adds two columns to the table: the share of eggs that are `alive` on
reaching each age, and the `daughters` (female eggs) laid then. Where do most deaths
fall?
"""
life["alive"] = fm.survivorship(life.M)[:-1]
life["daughters"] = life.eggs / 2
plt.semilogy(life.age, life.alive, "o-")
plt.gca().set(xlabel="Age (years)", ylabel="Share of the eggs alive")
print(life)

"""The price of a spawner (10 minutes)

A year's survival is $e^{-M}$, and to reach age 2 an egg must survive ages 0 and 1. How
many eggs does it take to make one fish of age 2? Leave it in `eggs_needed`, and check
it against the column `alive`.
"""
eggs_needed = np.exp(life.M[0] + life.M[1])

"""Does she replace herself? (10 minutes)

At each age, multiply the share alive by the daughters. Leave the sum in `R0`. It should
be between 1 and 3.1, and agree with `fm.net_reproduction(mortality=life.M,
fecundity=life.daughters)`. Which age gives most?
"""
R0 = (life.alive * life.daughters).sum()

"""One year, by hand (15 minutes)

Just before spawning, the reef has 100 females of each age from 1 to 7. They all lay,
and a share $e^{-M}$ of their daughters, with the $M$ of age 0, live to be a year old.
Leave next year's number of one-year-olds in `yearlings`. How many two-year-olds will
there be?
"""
yearlings = 100 * life.daughters.sum() * np.exp(-life.M[0])
"""Discuss: There will be 100 times the survival of age 1.
"""

"""A matrix does it for every age (5 minutes)

Run this. Each column is an age this year, and each row an age next year. An entry says
how many fish of the row's age come from one fish of the column's. So the top row holds
the daughters that live to age 1, and the entries below it are survival. Add up the top
row and multiply by 100: do you recognise the result?
"""
A = fm.leslie_matrix(mortality=life.M, fecundity=life.daughters, census="before")
names = [f"age {age}" for age in range(1, 8)]
print(pd.DataFrame(A, index=names, columns=names).round(2))

r"""Twenty years on (10 minutes)

`years = fm.project(A, [100] * 7, 20)` applies the matrix twenty times. It has a row for
each year and a column for each age, so `years.sum(axis=1)` is each year's total. Leave
the last total, `[-1]`, in `females`. Divide it by the previous year's, `[-2]`: that is
the stock's yearly growth, $\lambda$. $R_0$ is growth in a generation: why is $\lambda$
the smaller?
"""
years = fm.project(A, [100] * 7, 20)
females = years.sum(axis=1)[-1]
"""Discuss: A generation takes several years.
"""

"""Open the fishery (10 minutes)

If the nets take every age from 1 on, the death rates become `life.M + F * (life.age >=
1)`, since true counts as 1 and false as 0. Give those to `fm.net_reproduction`, and
leave the result in `R0_fished`. Can the stock bear it?
"""
fished = life.M + F * (life.age >= 1)
R0_fished = fm.net_reproduction(mortality=fished, fecundity=life.daughters)

"""Spare the young (10 minutes)

A larger mesh would put that fishing only on ages 3 and over. Find $R_0$ again, divide
it by `R0_fished`, and leave the factor in `mesh_gain`.
"""
spared = life.M + F * (life.age >= 3)
mesh_gain = fm.net_reproduction(mortality=spared, fecundity=life.daughters) / R0_fished

"""On your own: the most that it can bear (25 minutes)

With the small mesh, which takes every age from 1 on, what fishing mortality brings
$R_0$ to exactly 1? Leave it in `F_limit`. (Hint: loop over `np.arange(0, 0.6, 0.0002)`,
and `break` out at the first value that puts $R_0$ below 1.)

Then suppose that the $M$ of age 0 is really greater by 1 per year. What happens to `R0`
and to `mesh_gain`? Can the stock then bear any fishing at all?
"""
tried = np.arange(0, 1, 0.0001)
years_fished = (life.age - 1).clip(0)
each_R0 = np.exp(-np.outer(tried, years_fished)) @ (life.alive * life.daughters).values
F_limit = tried[np.abs(each_R0 - 1).argmin()]
"""Discuss: R0 is divided by e, so the stock may shrink even unfished. The gain is
unchanged.
"""

"""Is it a forecast? (20 minutes)

In about 150 words: what do you advise about the fishery and its mesh? Which of your
numbers would still be useful if the $M$ of age 0 were wrong? And would you expect to
find your `females` on the reef in twenty years?
"""
"""Rubric:

- 1 point: compares each R0 with 1, and gives advice that follows from their numbers.
- 1 point: sees that an error of 1 at age 0 changes every R0 by a factor of e, and may
  leave no room for fishing, but leaves the ratio between two policies unchanged.
- 1 point: names something that the matrix leaves out, such as crowding or good and bad
  years, and says why twenty years on is no forecast.
"""
