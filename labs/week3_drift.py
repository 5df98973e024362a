"""Lab 3: dead, or gone?

Herring larvae hatch into a lagoon that the tide flushes. `lagoon` has a row for each of
24 simulated intervals between two surveys: their length in `hours`, the larvae per m³
`before` and `after`, the larvae per m³ that `arrived` by hatching, and the fraction of
the water that was `flushed` out, by a current meter.

Had none died, you would expect (before + arrived) × (1 − flushed) at the end. The death
rate per day is ln(expected ÷ after) × 24 ÷ hours.

The book's chapter *Taggart and Leggett 1987* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd


def simulate(rng):
    Z, hours = rng.uniform(0.3, 0.7), rng.integers(6, 20, 24)
    before, arrived = rng.uniform(30, 90, 24), rng.exponential(25, 24)
    flushed = hours * rng.uniform(0.015, 0.03) * rng.uniform(0.8, 1.2, 24)
    seeming = Z + rng.normal(0, 0.3, 24) * 24 / hours
    expected = (before + arrived) * (1 - flushed)
    after = expected / np.exp(seeming * hours / 24)
    # The lesson needs some negative rates, and a clear loss over the season.
    lost = 1 - after.sum() / expected.sum()
    if (seeming < -0.05).sum() < 3 or seeming.mean() < 0.2 or lost < 0.1:
        return simulate(rng)
    columns = dict(hours=hours, before=before, arrived=arrived, flushed=flushed)
    columns["after"] = after
    return {"lagoon": pd.DataFrame(columns).round(2)}


"""Look first (5 minutes)

Run this. Points above the line are intervals in which the larvae *increased*. How could
that be?
"""
plt.plot(lagoon.before, lagoon.after, "o")
plt.axline((0, 0), slope=1, color="grey")
plt.gca().set(xlabel="Larvae per m³ before", ylabel="Larvae per m³ after")

"""One budget, by hand (10 minutes)

Print the first row, `lagoon.iloc[0]`. How many larvae per m³ would you expect at the
end if none had died? Leave it in `expected_first`. Were more or fewer found?
"""
first = lagoon.iloc[0]
expected_first = (first.before + first.arrived) * (1 - first.flushed)

"""Every interval (15 minutes)

Do the same with whole columns, such as `lagoon.before`, and make a column `z` of the 24
death rates per day. Print it: some, or even many, will be negative. Keep those, and
leave the mean in `z_mean`.
"""
expected = (lagoon.before + lagoon.arrived) * (1 - lagoon.flushed)
z = np.log(expected / lagoon.after) * 24 / lagoon.hours
z_mean = z.mean()

"""Forget the tide (10 minutes)

Repeat it under a new name, allowing for arrivals but not for flushing. Leave that mean
in `z_no_tide`. Which way has it moved, and why?
"""
loss = np.log((lagoon.before + lagoon.arrived) / lagoon.after)
z_no_tide = (loss * 24 / lagoon.hours).mean()
"""Discuss: It rises, because larvae that were flushed out are counted as dead.
"""

"""Tidy the data (10 minutes)

Go back to `z`. Larvae cannot come back to life, so a colleague keeps only `z[z > 0]`.
Leave the mean of those in `z_positive`. Could this ever be lower than `z_mean`?
"""
z_positive = z[z > 0].mean()
"""Discuss: No. Removing the lowest values can only raise a mean.
"""

r"""How noisy is it? (10 minutes)

The standard error of a mean of $n$ rates is their standard deviation, `.std()`, divided
by $\sqrt{n}$. Use all of `z`, and leave it in `z_se`. How many intervals would halve
it? Why should a short interval tend to give a wilder rate than a long one?
"""
z_se = z.std() / np.sqrt(len(z))
"""Discuss: Four times as many. An error in a count is divided by the length of the
interval.
"""

"""A wrong meter (15 minutes)

The current meter may read low. Work out the 24 rates again with `1.2 * lagoon.flushed`.
How far is their mean below `z_mean`? Leave the fall, a positive number, in `fall`.
Would more surveys make it smaller?
"""
ratio = (1 - lagoon.flushed) / (1 - 1.2 * lagoon.flushed)
fall = (np.log(ratio) * 24 / lagoon.hours).mean()
"""Discuss: No. It is a bias, which every interval shares.
"""

r"""On your own: one rate for the season (25 minutes)

Trust the meter again. Another way to get one rate is to add up the larvae first, and
not average the rates. At a death rate of $Z$ per day, a share $e^{-Z \times
\text{hours} / 24}$ of an interval's expected larvae would be found. Find the one $Z$ at
which the larvae that would be found, added over all intervals, equal the sum of
`after`. No formula gives it. Try values from 0 to 1 in a loop, printing the difference,
and narrow down until you have it to three decimals. Leave it in `z_pooled`.
"""
tried = np.arange(-1, 3, 0.0001)
found = np.exp(-np.outer(tried, lagoon.hours / 24)) @ expected.to_numpy()
z_pooled = tried[np.abs(found - lagoon.after.sum()).argmin()]
"""Discuss: Pooling is not always better. The errors of these counts multiply, so
overcounts outweigh undercounts, and the pooled rate tends to run low.
"""

"""Write the result (20 minutes)

In about 150 words: which of your rates would you publish? What would you tell the
colleague who threw out the negatives? And with more money, would you buy more surveys
or a better meter? Argue from your numbers.
"""
"""Rubric:

- 1 point: chooses the pooled rate, or the mean with both corrections and the negatives
  kept.
- 1 point: explains that errors go both ways, so dropping the negatives is a bias.
- 1 point: says that more surveys shrink the standard error but not the meter's bias,
  and compares the two to choose.
"""
