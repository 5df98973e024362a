import numpy as np
import pytest

import fishmort as fm

claim = pytest.mark.claim
RACE, PERFECT = "Fifty year classes fan out", "What a perfect count could explain"
TEAMS, BEST = (
    "A hundred studies of the same sea",
    "The best of several useless predictors",
)
LUCK, DESIGN = "How long does luck last?", "Design a survey"


@pytest.fixture
def names(chapter):
    return chapter.after("def median_of_studies")


@claim("about 84% of herring are dead, and 93% of cod")
def test_the_opening(names):
    assert list((100 * names.dead[["herring", "cod"]]).round()) == [84, 93]


@claim(
    "Only 4 of the ten leaders stay in the top ten",
    "the average is between 4 and 5, where blind luck would give 2",
    "the best year class is 23 times the worst, and by the end it is 128 times",
)
def test_the_race(chapter, names):
    early, late = chapter.state(RACE), chapter.state(RACE, day=365)
    assert late["leaders still in the top ten"] == 4
    assert (early["best ÷ worst"], late["best ÷ worst"]) == (23, 128)
    races = names.simple_cod.sample(50_000, seed=3).to_numpy().reshape(1000, 50, 5)
    top = races.argsort(1).argsort(1) >= 40
    assert 4 < (top[..., 2] & top[..., 4]).sum(1).mean() < 5
    by_luck = (top[1:, :, 2] & top[:-1, :, 4]).sum(1).mean()
    assert by_luck == pytest.approx(2, abs=0.15)


@claim(
    "it spans a factor of more than a hundred",
    "the swing is a roughly fixed share of the mean",
    "which is 31% of itself",
    "swings by about 0.0023, or 23%",
    "the fastest-dying larvae vary less than the common rule says",
    "and so favours Hjort",
)
def test_the_rule(names):
    band = names.line.predict(names.series.M)
    assert (band.high / band.low).min() > 100
    variance = names.series.variance.to_numpy()
    inside = (band.low < variance) & (variance < band.high)
    assert inside.mean() == pytest.approx(0.95, abs=0.02)
    assert np.median(band.variance**0.5 / band.index) == pytest.approx(0.25, abs=0.03)
    assert list((names.daily**0.5 / names.rate)[[1, 3]].round(2)) == [0.31, 0.23]
    larvae = names.apart.lines.loc["larva"]
    assert np.exp(larvae.intercept) * 0.16**larvae.slope < names.daily[1]
    for species in names.names:
        common = names.model(species, "DI")
        own = common.variance.to_numpy().copy()
        rows = names.table1.loc[species].iloc[1:3]
        own[1:3] = rows.duration**2 * np.exp(larvae.intercept) * rows.M**larvae.slope
        apart = names.model(species, "DI", variance=own)
        assert apart.r2["young larvae"] < common.r2["young larvae"]


@claim(
    "only 28% of the variance has arrived",
    "they explain 5%",
    "With independent stages the variances add",
    "a long, quiet stage can vary more in total than a short, deadly one",
    "Of the juveniles' 0.44, that leaves 0.34 for luck",
)
def test_the_pile(names):
    assert names.r2[:4] == pytest.approx(names.simple_cod.r2.to_numpy(), rel=1e-3)
    assert list(names.r2[:4].round(2)) == [0.05, 0.11, 0.28, 0.71]
    assert names.pieces[4] > names.pieces[2]
    assert round(names.models["cod", "DD"].independent_variance, 2) == 0.34


@claim(
    "Plaice are all but settled at metamorphosis",
    "most of a herring year class's fate is still to come",
    "lifts young larvae to about 0.5 in every species but herring",
    "Crowding always cuts the variance of recruitment, and usually lowers $R^2$, "
    "though by 0.15 at most",
    "Links carry luck forward, and so widen the fan",
)
def test_the_versions(chapter, names):
    r2 = names.true_r2
    assert r2.metamorphs["plaice"].min() > 0.85 and r2.metamorphs["herring", "DI"] < 0.5
    linked = r2.query("version in ['DI-COV', 'DD-COV']")["young larvae"]
    assert linked.drop("herring", level=0).between(0.45, 0.58).all()
    assert linked["herring"].max() < 0.3
    assert (names.crowding < 0).mean(axis=None) > 0.5
    assert names.crowding.min(axis=None) > -0.15
    for species in names.names:
        states = chapter.states(PERFECT, species=species)
        total = {state.version: state["variance in all"] for state in states}
        assert total["DD"] < total["DI"] < total["DI-COV"] > total["DD-COV"]


@claim(
    "Young larvae pass the lower threshold only with links (the four rings)",
    "never come near the upper",
    "young larvae explain 9 to 57% of the variance of recruitment, and only metamorphs",
    "pass the lower threshold in 4 cases of 16",
    "at most a sixth of the variance without links, and less than half with them",
    "No larval mortality makes a useful forecast",
    "truly useful in 6 cases of 16",
)
def test_the_sixteen_cases(names):
    young, early = names.true_r2["young larvae"], names.true_M["early larval"]
    assert (round(young.min(), 2), round(young.max(), 2)) == (0.09, 0.57)
    assert ["COV" in version for _, version in young[young > 0.5].index] == [True] * 4
    assert list((names.true_r2 > 0.8).sum()) == [0, 0, 0, 6]
    assert max(early[:, "DI"].max(), early[:, "DD"].max()) < 1 / 6 < early.max() < 0.5
    assert names.true_M["late larval"].max() < 0.8


@claim(
    "Herring and anchovy fall within the model's range",
    "For cod the model has 2 to 5 times the observed variance, and for plaice 6 to 18",
    "the model makes cod and plaice more variable than they are observed to be",
)
def test_against_the_sea(names):
    ratio = names.table3.recruitment_variance / names.table2.recruitment_variance
    ends = ratio.groupby("species").agg(["min", "max"])
    assert ends.loc[["cod", "plaice"]].round().to_numpy().tolist() == [[2, 5], [6, 18]]
    for species in ("herring", "anchovy"):
        assert ends.loc[species, "min"] < 1 < ends.loc[species, "max"]


@claim(
    "changes no $R^2$ of simple cod by more than 0.07",
    "rises from 0.28 to 0.49",
    "bring young cod almost to the lower threshold",
    "cost a cod year class 27%",
)
def test_changed_inputs(names):
    assert names.gains.abs().max(axis=None) < 0.07
    assert list(names.by_days[[10, 15]].round(2)) == [0.28, 0.49]
    assert round(fm.finite_mortality(0.063, 5), 2) == 0.27


@claim(
    "58 of the hundred teams get within 0.2, and their results run from 0.02 to 0.87",
    "To bring 19 teams in 20 that close takes nearly fifty years",
    "Our hundred teams happen to be lucky at thirty years",
    "More than a quarter of the teams would find no significant correlation",
)
def test_the_teams(chapter, names):
    assert chapter.state(TEAMS, studies=100)["within 0.2 of the truth"] == 58
    assert list(np.quantile(names.found[10], [0, 1]).round(2)) == [0.02, 0.87]
    edges = [[names.truth - 0.2], [names.truth + 0.2]]
    low, high = fm.chance_r2_above(edges, true_r2=names.truth, years=[44, 50])
    assert (low - high)[0] < 0.95 < (low - high)[1]
    low, high = fm.chance_r2_above(edges, true_r2=names.truth, years=30)
    assert (abs(names.found[30] - names.truth) <= 0.2).mean() > low - high + 0.03
    assert fm.chance_r2_above(0.4, true_r2=names.truth, years=10) < 0.75


@claim(
    "Ten years can usually tell a very strong predictor from a very weak one",
    "Ten years cannot place a middling predictor",
)
def test_what_ten_years_can_do():
    assert fm.years_to_distinguish(0.2, 0.8) <= 10
    low, high = fm.r2_interval(0.5, years=10)
    assert low < 0.2 and high > 0.8


@claim("any truth from 0 to about 0.7, and the second from about 0.2 to 0.9")
def test_two_seas():
    limits = [fm.r2_interval(r2, years=10) for r2 in (0.2, 0.7)]
    assert np.round(limits, 1).tolist() == [[0, 0.7], [0.2, 0.9]]


@claim("It fits the last four statements better, and the first five worse")
def test_the_two_readings(names):
    gaps = names.readings.sub(names.shown.printed.astype(float), axis=0).abs()
    assert list(gaps["median"] < gaps["true"]) == [False] * 5 + [True] * 4


@claim(
    "all five fail with a chance of $0.95^5 = 0.77$",
    "Nearly one study in four finds something, and with twenty indices most do",
    "More years make the false discovery smaller but no less frequent",
)
def test_the_best_of_several(chapter):
    assert {s["best is significant"] for s in chapter.states(BEST, predictors=5)} == {
        23
    }
    twenty = chapter.states(BEST, predictors=20)
    assert min(s["best is significant"] for s in twenty) > 50
    assert (np.diff([s["best is above 0.5"] for s in twenty]) < 0).all()
    noise = np.random.default_rng(1).standard_normal((6, 5000, 10))
    noise -= noise.mean(axis=2, keepdims=True)
    noise /= np.linalg.norm(noise, axis=2, keepdims=True)
    best = ((noise[0] * noise[1:]).sum(axis=2) ** 2).max(axis=0)
    assert np.mean(best > 0.4) == pytest.approx(0.23, abs=0.02)


@claim(
    "With ten-day spells the $R^2$ of young larvae climbs from 0.28 to 0.71",
    "That answer assumes that luck lasts a whole stage",
    "nearer to the observed 0.40",
    "if luck lasted a month or less",
)
def test_spells_of_luck(chapter):
    whole, short = chapter.state(LUCK), chapter.state(LUCK, spell=10)
    assert (whole["R² of young larvae"], short["R² of young larvae"]) == (0.28, 0.71)
    for state in chapter.states(LUCK):
        assert (state["R² of young larvae"] > 0.5) == (state.spell <= 30)
    assert 0.4 < short["variance in all"] < whole["variance in all"]


@claim(
    "In about one stock in four or five",
    "it was one in fifteen",
    "The typical stock agrees with Bradford",
)
def test_stocks_that_stray(names):
    stocks = names.imaginary_stocks(names.line.scatter)
    assert 1 / 5 < np.mean(stocks > 0.5) < 1 / 4
    assert (
        round(1 / np.mean(names.imaginary_stocks(names.line.scatter / 2) > 0.5)) == 15
    )


@claim(
    "The rough late count wins, by 0.62 to 0.52",
    "Error lowers every dot",
    "More years do not move the dots at all: they only shorten the bars",
)
def test_designing_a_survey(chapter, names):
    assert chapter.state(DESIGN)["true R² of young larvae"] == 0.52
    assert chapter.state(DESIGN, cv=0.75)["of metamorphs"] == 0.62
    marks = [state.marks for state in chapter.states(DESIGN)]
    shape = len(names.names), 5, 4, 4  # species, errors, years, counts
    dots = np.reshape([points.y for _, points in marks], shape)
    bars = np.reshape([bar.value - bar.base for bar, _ in marks], shape)
    assert (np.diff(dots, axis=1) < 0).all() and not np.diff(dots, axis=2).any()
    assert (np.diff(bars, axis=2) < 0).all()
