"""Lab 1: is the lake overfished?

Anglers say that the perch of a lake are fewer than they were. You have two simulated
samples, `before` (from when the lake was closed to fishing) and `now`. Each has the
columns `age` and `catch`, and the net holds every fish from age 3 on.

A catch curve is a plot of ln(catch) against age. The fish hatched in one year are a
*year class*. If those began equally large, its slope is minus the total mortality, $Z$.
That is the sum of natural mortality, $M$, and fishing mortality, $F$, all per year. The
council counts the lake as overfished if $F$ is greater than $M$.

The book's chapter *Rates* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm


def simulate(rng):
    age, M = np.arange(1, 12), rng.uniform(0.15, 0.32)
    held = np.interp(age, [1, 2, 3], [0.1, 0.4, 1])

    def sample(Z):
        stock = held * np.exp(-Z * age) * rng.lognormal(0, 0.15, len(age))
        catch = 1 + rng.poisson(9000 * stock)
        plain, weighted = (
            fm.catch_curve(age, catch, method, ages=(3, 11)).Z
            for method in ("regression", "weighted")
        )
        # The wrong method must not earn the mark.
        if abs(plain / weighted - 1) < 0.01:
            return sample(Z)
        return pd.DataFrame({"age": age, "catch": catch})

    return {"before": sample(M), "now": sample(M + rng.uniform(0.15, 0.4))}


"""Look first (5 minutes)

Run this. Where does each curve begin to fall in a straight line? Which is steeper?
"""
for name, sample in {"before": before, "now": now}.items():
    plt.semilogy(sample.age, sample.catch, "o", label=name)
plt.gca().set(xlabel="Age (years)", ylabel="Catch (fish)")
plt.legend()

r"""Two ages, by hand (10 minutes)

In `now`, use only the catches at ages 3 and 8: $Z = (\ln C_3 - \ln C_8) / 5$. `np.log`
is $\ln$, and `now.set_index("age").catch[3]` is the catch at age 3. Leave the rate in
`Z_two`. It should lie between 0.2 and 1.
"""
catch = now.set_index("age").catch
Z_two = np.log(catch[3] / catch[8]) / 5

"""All the ages (10 minutes)

A weighted line uses every age, and listens most to those with many fish. Print
`fm.catch_curve(now.age, now.catch, "weighted", ages=(3, 11))`. Does its interval hold
your first answer? Leave its `.Z` in `Z`.
"""
Z = fm.catch_curve(now.age, now.catch, "weighted", ages=(3, 11)).Z

"""Who is to blame? (10 minutes)

With no fishing, $Z$ is all natural mortality. Fit `before` in the same way, and call
that rate `M`. If it has not changed since, $F = Z - M$. Leave the fishing mortality in
`F`. Is the lake overfished, or do the intervals of your two fits leave it too close to
call?
"""
M = fm.catch_curve(before.age, before.catch, "weighted", ages=(3, 11)).Z
F = Z - M

r"""The anglers' share (10 minutes)

In $t$ years a fraction $1 - e^{-Zt}$ of the fish die, and anglers take $F/Z$ of those.
Of 10,000 perch, how many do they take in one year? Leave the number, unrounded, in
`caught`. Why is it less than $10{,}000 \times F$?
"""
caught = 10_000 * fm.fraction_caught(F=F, M=M)
"""Discuss: F is a rate. Fish that die early in the year cannot be caught later in it.
"""

"""A new rule (15 minutes)

The council proposes to halve $F$. Survival over a time $t$ is $e^{-Zt}$. Find the
survival from age 3 to age 9, with the rule and without it. Leave the first divided by
the second in `gain`. Guess before you run it: will it be more than 2?
"""
gain = fm.survival(M + F / 2, 6) / fm.survival(Z, 6)

"""A doubt (15 minutes)

A colleague tells you that, in `now`, each year class began 8% smaller than the one
before. So the old fish come from bigger year classes, and look too plentiful. To undo
that, multiply each catch by `0.92 ** now.age`. These are no longer counts, so refit
ages 3 to 11 with the plain line, `"regression"`. Subtract your earlier `M`, unchanged,
and leave the result in `F_corrected`. Does your verdict change?
"""
F_corrected = fm.catch_curve(now.age, now.catch * 0.92**now.age, ages=(3, 11)).Z - M
"""Discuss: The old fish were too plentiful, so the curve was too flat. F rises by
about 0.08.
"""

"""On your own: a size limit (25 minutes)

The anglers would rather put back every fish younger than 5, unharmed, and fish the rest
at your `F` from step 4. Follow 10,000 perch from their third birthday to their twelfth,
with your `M` throughout. Leave the number that are caught in `caught_with_limit`. It
should be between 1,000 and 7,000. (Hint: split the nine years into a part without
fishing and a part with it.)

Then find the catch, and the share that reach age 9, under the council's rule and as
things are.
"""
caught_with_limit = 10_000 * fm.survival(M, 2) * F / Z * (1 - fm.survival(Z, 7))
print([10_000 * f / (f + M) * (1 - fm.survival(f + M, 9)) for f in (F / 2, F)])
print(np.exp([-6 * M - 4 * F, -6 * M - 3 * F, -6 * Z]))

"""Advise the council (20 minutes)

In about 150 words: is the lake overfished, and what would each rule do? Explain what
shrinking year classes do to your answer. Name one other assumption, and say which way
$F$ would be wrong if it failed.
"""
"""Rubric:

- 1 point: compares F with M, with the unit (too close to call is fair, if the intervals
  say so), and says what the rules would gain.
- 1 point: says that shrinking year classes flatten the curve and hide fishing.
- 1 point: names another assumption (M unchanged, equal catchability, no emigration),
  and says which way its failure would move F.
"""
