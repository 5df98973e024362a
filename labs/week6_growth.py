"""Lab 6: a death rate from a growth curve

`fish` holds 120 simulated bream from a lake that nobody fishes, with the `age` in
years, `length` in cm and `weight` in g of each. Year classes began equally large, and
the net holds all ages from 1 alike.

Each year a year class has fewer fish, and each is heavier. Its total weight peaks at
the *critical age*, when growth just balances the natural mortality, $M$. Zhang and
Megrey guess that age as a fixed fraction of the greatest age, called the *ratio*, and
work back to $M$. In this lake you can check them.

The book's chapter *Zhang and Megrey 2006* has the background.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm


def simulate(rng):
    age = rng.geometric(rng.uniform(0.2, 0.3), 120)
    # The first 20 fish must miss the oldest, or a smaller sample would show nothing.
    if age[:20].max() > age.max() - 3:
        return simulate(rng)
    K, Linf = rng.uniform(0.12, 0.22), rng.uniform(35, 60)
    length = fm.von_bertalanffy(age, Linf=Linf, K=K, t0=-0.5)
    length *= rng.lognormal(0, 0.04, 120)
    weight = 0.012 * length ** rng.uniform(2.8, 3.2) * rng.lognormal(0, 0.08, 120)
    return {"fish": pd.DataFrame(dict(age=age, length=length, weight=weight)).round(1)}


r"""Look first (5 minutes)

Run this. It fits the growth curve $L_t = L_\infty [1 - e^{-K (t - t_0)}]$. `Linf` is
the length at which growth levels off, `K` is how fast the fish closes on it, per year,
and `t0` is the age at which the curve would reach zero. How well is `K` known? (`se` is
its standard error.)
"""
curve = fm.fit_von_bertalanffy(fish.age, fish.length)
t = np.linspace(0, fish.age.max())
plt.plot(fish.age, fish.length, "o", alpha=0.5)
plt.plot(t, fm.von_bertalanffy(t, Linf=curve.Linf, K=curve.K, t0=curve.t0))
plt.gca().set(xlabel="Age (years)", ylabel="Length (cm)")
print(curve)

r"""From age to weight (15 minutes)

`shape = fm.fit_length_weight(fish.length, fish.weight)` fits weight = `shape.alpha` ×
length to the power `shape.beta`. That power, $\beta$, should be near 3. Find the length
at age 5 from `curve.Linf`, `curve.K` and `curve.t0`, and leave the weight that goes
with it in `weight_at_5`. Compare it with your five-year-olds.
"""
shape = fm.fit_length_weight(fish.length, fish.weight)
length_at_5 = curve.Linf * (1 - np.exp(-curve.K * (5 - curve.t0)))
weight_at_5 = shape.alpha * length_at_5**shape.beta

r"""Growth against death (10 minutes)

A young fish puts on weight fast, and an old one barely gains. At age $t$, its *relative
growth rate* is $\beta K / (e^{K (t - t_0)} - 1)$ per year. This is a rate of the same
kind as $M$, but of gain. While it is greater than $M$, the year class gets heavier.

You will need it often, so make it a function: `def growth_rate(t, K=curve.K):`, and
under that, indented, `return` and the formula. Print it at ages 1, 5 and 10, and leave
the value at age 5 in `rate_at_5`.
"""


def growth_rate(t, K=curve.K):
    return shape.beta * K / (np.exp(K * (t - curve.t0)) - 1)


rate_at_5 = growth_rate(5)

"""From the peak to M (10 minutes)

At the critical age, growth and death balance, so $M$ is the relative growth rate at
that age. For a bottom-living fish, the guess is that the critical age is 0.44 times the
greatest age, `fish.age.max()`. Put that age into your function, and leave the rate that
comes out in `M`.
"""
tmax = fish.age.max()
M = growth_rate(0.44 * tmax)

"""The guess inside (10 minutes)

Among stocks, that ratio has a standard deviation of 0.145. Work out $M$ with ratios of
0.295 and 0.585. Leave the greater divided by the less in `spread`. For comparison,
print what one standard error more of $K$, `K=curve.K + curve.se["K"]`, does to $M$ at a
ratio of 0.44.
"""
spread = growth_rate(0.295 * tmax) / growth_rate(0.585 * tmax)
print(growth_rate(0.44 * tmax, K=curve.K + curve.se["K"]) / M)

"""A smaller sample (10 minutes)

Keep your growth curve and the ratio of 0.44, but take the greatest age from the first
20 fish alone, `fish.head(20)`. Leave that estimate in `M_small`. Which way has it
moved? What would fishing do to the greatest age?
"""
M_small = growth_rate(0.44 * fish.age.head(20).max())
"""Discuss: Up. A small sample misses the oldest fish, so the peak is put earlier.
Fishing does the same.
"""

r"""Ask the ages (15 minutes)

In this lake, the ages measure $M$ directly. The faster fish die, the younger the
average fish: if a share $S$ survives each year, the mean age is $1 / (1 - S)$. (If half
survive, it is 2.) Find $S$ from the mean age. Since $S = e^{-M}$, leave $-\ln S$ in
`M_ages`. Compare it with `M` and `M_small`. If the smaller sample came nearer, is that
a reason to age fewer fish?
"""
M_ages = -np.log(1 - 1 / fish.age.mean())
"""Discuss: No. The ratio usually puts the peak too late here, and a small sample moves
it earlier. The errors partly cancel, by luck.
"""

"""On your own: where is the peak really? (25 minutes)

Let a year class die at `M_ages` and grow as your fish do. Plot its total weight against
age, and find the peak to a hundredth of a year. Divide that age by the greatest age in
all your fish, and leave it in `own_ratio`. It should be between 0.1 and 0.55. (Hint:
with `t = np.arange(1, 15, 0.01)`, multiply the share alive, `np.exp(-M_ages * t)`, by
the weight at each `t`, found as in step 2. If that is `total`, the peak is at
`t[total.argmax()]`.) How far off was 0.44?
"""
t = np.arange(1, 15, 0.01)
length = curve.Linf * (1 - np.exp(-curve.K * (t - curve.t0)))
total = np.exp(-M_ages * t) * shape.alpha * length**shape.beta
plt.plot(t, total)
own_ratio = t[total.argmax()] / tmax

"""Report it (20 minutes)

Most stocks are fished, so their ages give $M$ plus fishing, and the formula may be all
that there is. In about 150 words: what does the formula give here, with what range for
one standard deviation of the ratio, and how does that compare with the ages? Where does
most of its error come from? And what would ageing more fish, or fishing the stock, do
to it?
"""
"""Rubric:

- 1 point: gives a value with its unit, and a range at least as wide as the ratio
  allows, and compares it with the estimate from the ages.
- 1 point: says that the doubt about the ratio outweighs the error of the growth curve.
- 1 point: explains that more fish raise the greatest age and so lower M, and that
  fishing does the opposite.
"""
