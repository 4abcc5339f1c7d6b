package dev.bff.meta.internal.unknowns;

import com.google.common.base.Suppliers;
import dev.bff.api.Combination;
import dev.bff.api.Integrator;
import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.SubModel;
import dev.bff.api.Support;
import dev.bff.api.Term;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Posterior;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.numerics.Memo;
import dev.bff.core.internal.providers.Guard;
import dev.bff.meta.internal.pooling.Subset;
import dev.bff.meta.internal.pooling.SubsetJoint;
import dev.bff.meta.internal.pooling.Threads;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The joint likelihood of every pool that has unknowns beside the tested effect θ, from plain random effects to an average of models of bias.
 *
 * <pre>
 * a model's likelihood L(θ, u)
 *   → its mean M(θ) over the unknowns u        NestedMean
 *   → one interpolant of M(θ) / M(0)           ModelRatio
 *   → the average of the models                ModelAverage, which gives the curve and the estimate
 *   → the posteriors of u                      UnknownPosteriors
 * </pre>
 */
public final class ModelsJoint implements SubsetJoint {
    /** The values of ω at which the models' evidence is remembered. A report asks for ten at most. */
    private static final int MOST_WEIGHED = 100;

    /** A model, whose ratio is computed when it is first wanted, since a rival's may never be. */
    private record Entry(SubModel model, Supplier<ModelRatio> ratio) {}

    private final ModelFamily family;
    private final Combination combination;
    private final Model unit;
    private final Guard guard;
    private final Optional<Integrator> inner;
    private final Threads threads;
    private final Extent extent;
    private final List<Entry> entries;
    private final Supplier<ModelAverage> whole;
    private final Supplier<List<Peak>> peaks;
    private final Memo<Double, List<Weighed>> weighed = new Memo<>(MOST_WEIGHED);

    public ModelsJoint(
            ModelFamily family, Combination combination, Guard guard, Optional<Integrator> inner, Threads threads) {
        this.inner = inner;
        // An approximation is not smooth in the effect, so no integral of it could meet a tight tolerance.
        unit = inner.filter(Integrator::isApproximate).isPresent()
                ? family.unit()
                        .forInexactLikelihoods(Math.max(1e-4, family.unit().tolerance()), 1e-2)
                : family.unit();
        this.family = family;
        this.combination = combination;
        this.guard = guard;
        this.threads = threads;
        extent = Extent.of(
                family.frames(), leastEffect() < 0, !combination.tested().equals(Term.MEAN));
        var panels = new AtomicLong();
        entries = entriesOf(
                Subset.first(size()),
                () -> threads.progress("Integrals over the unknowns", panels.incrementAndGet(), -1));
        whole = Suppliers.memoize(() -> average(entries));
        peaks = Suppliers.memoize(() -> new LikelihoodOutline(whole(), extent.isSigned())
                .landmarks().stream().map(this::inEffects).toList());
    }

    private List<Entry> entriesOf(Subset subset, Runnable onProgress) {
        ModelFamily.Members members = family.members().apply(subset);
        var demand = ModelRatio.Demand.of(unit(), family.accuracy());
        return members.models().stream()
                .map(model -> new Entry(
                        model,
                        Suppliers.memoize(() -> new ModelRatio(
                                new NestedMean(model, members.foresight(), inner, guard, threads.withoutProgress()),
                                extent,
                                demand,
                                onProgress))))
                .toList();
    }

    private ModelAverage average(List<Entry> all) {
        return average(all.stream()
                .filter(entry -> entry.model.rivalFor().isEmpty())
                .map(entry -> entry.ratio.get())
                .toArray(ModelRatio[]::new));
    }

    private ModelAverage average(ModelRatio... ratios) {
        return new ModelAverage(List.of(ratios), unit().effectScale().noncentrality(1));
    }

    @Override
    public Model unit() {
        return unit;
    }

    @Override
    public int size() {
        return family.frames().size();
    }

    @Override
    public Threads threads() {
        return threads;
    }

    @Override
    public Likelihood whole() {
        return whole.get();
    }

    @Override
    public Likelihood of(Subset subset) {
        return average(entriesOf(subset, () -> {}));
    }

    @Override
    public double leastEffect() {
        return combination.tested().isSize() ? 0 : SubsetJoint.super.leastEffect();
    }

    @Override
    public OptionalDouble accuracy() {
        return OptionalDouble.of(family.accuracy());
    }

    @Override
    public List<Weighed> weighed(double omega) {
        return weighed.get(
                omega,
                key -> entries.stream()
                        .map(entry -> new Weighed(
                                entry.model,
                                Math.log(entry.model.weight())
                                        + entry.ratio.get().logAtZero()
                                        + underEither(average(entry.ratio.get()), omega)))
                        .toList());
    }

    /** Returns the log of the mean of a ratio under H0 plus its mean under H1, with the prior at ω. */
    private double underEither(Likelihood ratio, double omega) {
        Model unit = unit();
        double atOrigin = ratio.logLikelihoodRatio(unit.effectScale().noncentrality(unit.origin()));
        double logBf10 = unit.given(ratio).logBf10(omega);
        double underNull = unit.nullHypothesis() instanceof NullHypothesis.Value
                ? atOrigin
                : atOrigin - unit.posterior(ratio, omega).logUpdate(unit.origin()) - logBf10;
        return underNull + LogSum.of(0, logBf10);
    }

    @Override
    public Unknowns unknownsUnderFlatPrior(DoubleUnaryOperator effect) {
        return unknowns(EffectPosterior.underFlatPrior(this, effect, peaks.get()), true);
    }

    @Override
    public Unknowns unknownsUnder(Posterior effect) {
        boolean hasTau = unit().test().support() == Support.SIGNED
                && UnknownPosteriors.allHaveTau(whole.get())
                && whole.get().models.stream().anyMatch(model -> model.mean.hasHeterogeneity());
        // Where the tested effect is not the mean, a new study's effect needs the other unknowns too.
        return hasTau
                ? unknowns(
                        EffectPosterior.of(this, effect, peaks.get()),
                        !combination.tested().equals(Term.MEAN))
                : Unknowns.NONE;
    }

    private Unknowns unknowns(EffectPosterior effect, boolean wantsAll) {
        return new UnknownPosteriors(whole.get(), effect, combination.tested(), wantsAll, threads).summary();
    }
}
