package dev.bff.core.plan;

import com.google.common.primitives.Doubles;
import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.core.Analysis;
import dev.bff.core.Grid;
import dev.bff.core.IntegrationException;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import org.apiguardian.api.API;

/**
 * Plans a study that looks at its data at given sizes, and stops at the first look where BF10 is at least a threshold or at most a null threshold.
 * One that never stops counts at the last size. The chances come from a recursion over the looks, and never from random numbers.
 *
 * @param omega where the prior of the analysis sits
 * @param nullThreshold 0 for a study that never stops for H0
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record SequentialDesign(double omega, TrueEffect trueEffect, double threshold, double nullThreshold) {
    /** The most looks. */
    public static final int MOST_LOOKS = 1000;

    /** A plan whose chances are further than this from adding up to 1 is refused. */
    private static final double WORST_ERROR = 5e-4;
    /** A search that cannot succeed goes on until so few studies are left that its ceiling is known, or for so many looks. */
    private static final double SETTLED = 1e-3;

    private static final int MOST_HOPELESS = 100;
    /** The looks whose stops are found at a time, on all threads. A search for the last look may not need more. */
    private static final int BATCH = 16;

    /** An uncertain effect's nodes are laid for a last look up to so many times the one that was given. */
    private static final int FURTHER = 4;

    /** Chances that differ by less than this, in points, are quoted alike. */
    private static final double SAME_CHANCE = 0.01;

    /** Checks the thresholds. */
    public SequentialDesign {
        Parameter.number("threshold", "the BF10 that stops for H1").above(1).check(threshold);
        Parameter.number("null_threshold", "the BF10 that stops for H0")
                .atLeast(0)
                .below(1)
                .check(nullThreshold);
    }

    /**
     * Returns the plan with these looks.
     *
     * @param analysis names the test and the prior, and no sample size
     * @param looks the sizes of each group, rising
     */
    public SequentialPlan plan(Analysis analysis, Grid looks) {
        return run(Sizing.equalGroups(analysis), checked(looks), Double.NaN, looks.max());
    }

    /**
     * Returns the plan that ends at the first look by which it has stopped for the true hypothesis with this chance. If the looks run out, they go on
     * at their last interval. If no look serves, the plan ends where its ceiling is plain, or at {@link #MOST_LOOKS}.
     */
    public SequentialPlan smallest(Analysis analysis, Grid looks, double power) {
        var sizes = new ArrayList<>(checked(looks));
        double interval = sizes.get(sizes.size() - 1) - (sizes.size() > 1 ? sizes.get(sizes.size() - 2) : 0);
        while (sizes.size() < MOST_LOOKS) {
            sizes.add(sizes.get(sizes.size() - 1) + interval);
        }
        return run(Sizing.equalGroups(analysis), sizes, SizeSearch.POWER.check(power), FURTHER * looks.max());
    }

    private static List<Double> checked(Grid looks) {
        double[] sizes = looks.values();
        if (sizes.length > MOST_LOOKS) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "looks",
                    "There are " + sizes.length + " looks, and the limit is " + MOST_LOOKS
                            + ": set {{looks}} farther apart.");
        }
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] <= (i == 0 ? 0 : sizes[i - 1])) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        "looks",
                        "{{looks}} has " + Digits.exact(sizes[i]) + " after "
                                + (i == 0 ? "the start" : Digits.exact(sizes[i - 1]))
                                + ": give sizes that rise, as in 20:100:20.");
            }
        }
        return Doubles.asList(sizes);
    }

    Stops stops(DoubleUnaryOperator logBf10, double[] places, boolean counted) {
        return StopSearch.of(logBf10, places, counted, Math.log(threshold), Math.log(nullThreshold));
    }

    private Chain chain(Sizing sizing, Model model, List<TrueEffect> effects, double largestSize) {
        if (model.test().support() != Support.SIGNED) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    "looks",
                    "The test " + model.test().id()
                            + " has no sign, and its next value depends on directions that the statistic does not keep: with one df, plan the z or t of which it is the square.");
        }
        if (hasGroupCounts(model)) {
            return new PairChain(sizing, this, effects, largestSize);
        }
        if (model.design() instanceof CountDesign && isExact(model)) {
            return new CountChain(sizing, this, effects);
        }
        // The information of a conditional test depends on the totals, and so on the true effect.
        return model.test().conditioning().isEmpty()
                ? new ContinuousChain(sizing, this, effects)
                : Chain.sideBySide(effects.stream()
                        .<Chain>map(effect -> new ContinuousChain(sizing, this, List.of(effect)))
                        .toList());
    }

    private static boolean hasGroupCounts(Model model) {
        return model.test()
                        .conditioning()
                        .filter(found -> model.testValues().has(found.baseline()))
                        .isPresent()
                && !model.test().groupCounts(model.testValues(), 0).isEmpty();
    }

    private static boolean isExact(Model model) {
        return hasGroupCounts(model)
                || (model.test().accumulatesExactly(model.testValues())
                        && (model.design() instanceof CountDesign
                                ? model.test().conditioning().isEmpty()
                                : model.test().family().isPresent()
                                        || model.design().degreesOfFreedom().isPresent()));
    }

    /** H0 is stood for by its point, by the margin of a one-sided interval, or else by its effect that is nearest to 0. */
    private static double nullEffect(Model model) {
        if (!(model.nullHypothesis() instanceof NullHypothesis.Interval interval)) {
            return model.origin();
        }
        if (Double.isInfinite(interval.upper() - interval.lower())) {
            return Double.isFinite(interval.upper()) ? interval.upper() : interval.lower();
        }
        return Math.max(interval.lower(), Math.min(interval.upper(), 0));
    }

    private SequentialPlan run(Sizing sizing, List<Double> sizes, double power, double largestSize) {
        Model first = sizing.atLook(sizes.get(0));
        Chain chain = chain(sizing, first, List.of(trueEffect, TrueEffect.of(nullEffect(first))), largestSize);
        boolean forH1 = trueEffect.isAlternative(first, omega);
        var looks = new ArrayList<SequentialPlan.Look>();
        double error = 0;
        var start = new SequentialPlan.Standing(0, 0, 0);
        var look = new SequentialPlan.Look(0, new Stops(List.of(), List.of()), start, start);
        List<Chain.Stage> stages = List.of();
        for (int i = 0; i < sizes.size(); i++) {
            stages = i % BATCH == 0
                    ? first.workers()
                            .map("Critical values", sizes.subList(i, Math.min(sizes.size(), i + BATCH)), size -> {
                                sizing.atLook(size);
                                return chain.prepare(size);
                            })
                    : stages;
            List<Chain.Outcome> outcomes = stages.get(i % BATCH).take();
            double added = sizes.get(i) - look.size();
            look = new SequentialPlan.Look(
                    sizes.get(i),
                    stages.get(i % BATCH).stops(),
                    after(look.underTruth(), outcomes.get(0), added),
                    after(look.underNull(), outcomes.get(1), added));
            looks.add(look);
            error = Math.max(
                    error, Math.max(lost(look.underTruth(), outcomes.get(0)), lost(look.underNull(), outcomes.get(1))));
            double reached =
                    forH1 ? look.underTruth().stopH1() : look.underTruth().stopH0();
            boolean hopeless = reached + outcomes.get(0).goingOn() < power;
            if (reached >= power
                    || (hopeless && (outcomes.get(0).goingOn() < SETTLED || looks.size() >= MOST_HOPELESS))) {
                break;
            }
        }
        if (!(error <= WORST_ERROR)) {
            throw IntegrationException.unconverged("The chances of this design add up to 1 only within "
                    + Digits.rounded(error, 2) + ", so they are not shown. Start the looks at a larger size.");
        }
        return new SequentialPlan(
                this, sizing.at(look.size()), List.copyOf(looks), nullEffect(first), isExact(first), error);
    }

    private static SequentialPlan.Standing after(SequentialPlan.Standing before, Chain.Outcome outcome, double added) {
        return new SequentialPlan.Standing(
                Math.min(1, before.stopH1() + Math.max(0, outcome.forH1())),
                Math.min(1, before.stopH0() + Math.max(0, outcome.forH0())),
                before.expectedSize() + added * Math.max(0, 1 - before.stopH1() - before.stopH0()));
    }

    private static double lost(SequentialPlan.Standing standing, Chain.Outcome outcome) {
        return Math.abs(1 - standing.stopH1() - standing.stopH0() - outcome.goingOn());
    }

    /**
     * Returns the smallest size, up to a limit, at which one look has this chance. A chance that is equal only to within the error of its sums
     * counts as reached, so that one look is its own equivalent.
     */
    OptionalLong fixedSize(Sizing sizing, boolean forH1, double chance, double limit) {
        if (!(chance > 1e-6 && chance < 0.999999)) {
            return OptionalLong.empty();
        }
        Model any = sizing.at((double) sizing.accepted());
        LongFunction<SizeSearch.Chance> at = size -> {
            if (hasGroupCounts(any)) {
                double level = Math.log(forH1 ? threshold : nullThreshold);
                Outcomes outcomes = EvidenceDistribution.of(sizing.at((double) size), omega, trueEffect)
                        .outcomes();
                return new SizeSearch.Chance(
                        outcomes.beyond(level, forH1 ? 1 : -1), outcomes.grain(level), true, size > limit);
            }
            Chain.Outcome outcome = oneLook(sizing, (double) size, trueEffect);
            return new SizeSearch.Chance(
                    forH1 ? outcome.forH1() : outcome.forH0(),
                    0,
                    any.design() instanceof CountDesign && isExact(any),
                    size > limit);
        };
        long least = Sizing.firstWhere(
                sizing.smallest() - 1,
                1_000_000,
                size -> isExact(any) || Double.isFinite(Sampling.standardError(sizing.at((double) size), 0)));
        long size = new SizeSearch(at, chance - 1e-8, least).first();
        return at.apply(size).probability() >= chance - 1e-8 ? OptionalLong.of(size) : OptionalLong.empty();
    }

    private Chain.Outcome oneLook(Sizing sizing, double size, TrueEffect effect) {
        return chain(sizing, sizing.at(size), List.of(effect), size)
                .prepare(size)
                .take()
                .get(0);
    }

    /** Returns a warning if an approximate plan, given one look alone at this size, misses that look's exact chance of stopping. */
    Optional<Message> approximationWarning(Sizing sizing, double size) {
        Chain.Outcome approximate = oneLook(sizing, size, trueEffect);
        var exact = EvidenceDistribution.of(sizing.at(size), omega, trueEffect);
        double forH1 = exact.atLeast(Math.log(threshold));
        double forH0 = exact.atMost(Math.log(nullThreshold));
        boolean worseForH1 = Math.abs(forH1 - approximate.forH1()) >= Math.abs(forH0 - approximate.forH0());
        double truth = worseForH1 ? forH1 : forH0;
        double claimed = worseForH1 ? approximate.forH1() : approximate.forH0();
        return Math.abs(truth - claimed) <= SAME_CHANCE
                ? Optional.empty()
                : Optional.of(Message.of(
                                Code.POOR_APPROXIMATION,
                                "The chances are approximate, and poorly so here: for one look at " + Digits.exact(size)
                                        + ", the same approximation gives a stop for "
                                        + (worseForH1 ? "H1" : "H0") + " the chance " + Digits.rounded(100 * claimed, 3)
                                        + "%, where it is " + Digits.rounded(100 * truth, 3)
                                        + "%. Start {{looks}} at a larger size, or plan one look, which is exact.")
                        .about("looks"));
    }
}
