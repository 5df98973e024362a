r"""Lab 2: how crowded are the larvae?

You have a simulated survey of sprat larvae. `tows` has a row for each tow of the net,
with the number of `larvae` in it. A larva weighs `dry_weight` grams when dried.

Lloyd's patchiness, $p$, says how many times more crowded a larva is than if all were
scattered at random. McGurk proposed that crowding kills, because a predator that has
found a patch can stay there and eat larvae as fast as it meets them. His death rate per
day, for a dry weight of $W$ grams, is $M = 0.00526\, W^{-0.25} (1 + p)$.

The book's chapter *McGurk 1986* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm


def simulate(rng):
    shape, mean = rng.uniform(0.2, 0.5), rng.uniform(6, 15)
    larvae = rng.negative_binomial(shape, shape / (shape + mean), 90)
    weight = round(rng.uniform(2e-4, 2e-3), 6)
    # Losing the fullest tow must make a difference that can be seen.
    if fm.lloyd_patchiness(np.sort(larvae)[:-1]) > 0.95 * fm.lloyd_patchiness(larvae):
        return simulate(rng)
    return {"tows": pd.DataFrame({"larvae": larvae}), "dry_weight": weight}


"""Look first (5 minutes)

Run this. Is the average tow a typical one?
"""
plt.hist(tows.larvae, bins=30)
plt.gca().set(xlabel="Larvae in the tow", ylabel="Tows")

"""The larva's view (10 minutes)

Let `x = tows.larvae`. A larva in a tow of $x$ has $x - 1$ companions. Averaged over
larvae, and not over tows, that is the sum of $x(x - 1)$ divided by the sum of $x$.
Leave it in `companions`. Why is it so much greater than the mean tow?
"""
x = tows.larvae
companions = (x * (x - 1)).sum() / x.sum()
"""Discuss: Most larvae are in the few full tows, so those count most.
"""

"""Patchiness (10 minutes)

With $m$ = `x.mean()` and $s^2$ = `x.var()`, patchiness is $p = 1 + (s^2/m - 1)/m$.
Leave it in `p`, and check it with `fm.lloyd_patchiness(x)`. It should be near your last
answer divided by the mean.
"""
p = fm.lloyd_patchiness(x)

"""From crowding to deaths (10 minutes)

Use McGurk's formula, with `dry_weight` for $W$. Leave the daily rate in `M`. What
percentage die in a day, $100 (1 - e^{-M})$?
"""
M = fm.mcgurk(dry_weight, p)

"""A careless database (15 minutes)

Someone stores only the tows that caught something, `x[x > 0]`. Find their $p$ and their
$M$. Survival through 20 days is $e^{-20M}$. Divide their survival by yours, and leave
the factor in `overstated`. Why do the larvae seem safer, when not one has moved?
"""
careless = fm.mcgurk(dry_weight, fm.lloyd_patchiness(x[x > 0]))
overstated = np.exp(20 * (M - careless))
"""Discuss: They have the same companions, but the mean tow looks fuller, so p is
lower.
"""

"""One tow (15 minutes)

Put the empty tows back. Suppose that the ship had missed the fullest tow, so that you
had `x.drop(x.idxmax())`. Leave the patchiness of those tows in `p_missed`.

Then print `fm.lloyd_bootstrap(x)`. It draws many new surveys from your tows, and gives
a 95% interval for $p$. What range of $M$ is that?
"""
p_missed = fm.lloyd_patchiness(x.drop(x.idxmax()))
print(fm.mcgurk(dry_weight, fm.lloyd_bootstrap(x).ci))

r"""The cost of knowing (10 minutes)

Go back to all your tows. The standard error of the mean of $n$ tows is $s / \sqrt{n}$,
where $s$ is `x.std()`. How many tows would make it a tenth of the mean? Leave the
number, unrounded, in `tows_needed`.
"""
tows_needed = fm.samples_needed(mean=x.mean(), sd=x.std(), precision=0.1)

"""On your own: growing up and spreading out (25 minutes)

Follow a million larvae for ten days. On the first day they have your `p` and
`dry_weight`. Each later day they are 15% heavier than the day before. Their patchiness
falls in equal steps, and is 1 on the tenth day. Each day has its own $M$. Leave the
number alive at the end in `survivors`. It should be between 100,000 and 600,000. (Hint:
`np.linspace(p, 1, 10)` gives the ten values of patchiness, and `np.arange(10)` counts
the days from 0.)

Switch off growing, and then spreading. Which helped them more?
"""
weights, crowding = dry_weight * 1.15 ** np.arange(10), np.linspace(p, 1, 10)
survivors = 1e6 * np.exp(-fm.mcgurk(weights, crowding).sum())
print("growing alone:", 1e6 * np.exp(-fm.mcgurk(weights, p).sum()))
print("spreading alone:", 1e6 * np.exp(-fm.mcgurk(dry_weight, crowding).sum()))

"""Would you believe it? (20 minutes)

In about 150 words: how sure are you of your $M$? What must predators do for the formula
to hold, and when might they not? What would you measure to test whether crowding really
causes the deaths?
"""
"""Rubric:

- 1 point: uses the interval or the dropped tow to show how unsure p and M are.
- 1 point: says that the formula assumes that predators gain from crowds, which fails if
  they are soon full or search at random.
- 1 point: proposes a direct test, such as predators counted in and out of patches, or
  mortality measured in cohorts of one size and different patchiness.
"""
