package dev.bff.core.internal.priors;

import com.google.common.cache.CacheBuilder;
import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.core.Alternative;
import dev.bff.core.PluginException;
import dev.bff.core.Setting;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.numerics.Roots;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A prior with its parameters set: it gives the distribution of λ at each ω, cut to a region and renormalized.
 *
 * <p>Inspecting a density and weighing its parts cost more than a Bayes factor does. Both are done in a design whose λ
 * is ω itself, and remembered, and serve every study in which the density has that same shape. So no value depends on
 * which study came first.
 */
public final class PlacedPrior {
    /** Fixed, so that a prior is the same whichever integrator a study uses. */
    private static final Integrator MASS = new GaussKronrodIntegrator();

    /** A hundredth of the default tolerance, since a mass's error is added to that of every Bayes factor. */
    private static final double MASS_TOLERANCE = 1e-12;
    /** The ω at which a family's shape is first looked at. Any that is no round special case would do. */
    private static final double TYPICAL_EFFECT = 0.7;
    /** The parts that are remembered while memory lasts: H0 and H1 on the longest grid. It changes no result. */
    private static final int MOST_REMEMBERED = 200_000;

    static final List<EffectScale> UNIT_SCALES =
            List.of(EffectScale.linear("unit", "ω", 1), EffectScale.quadratic("unit", "ω", 1));

    /** A distribution of total mass 1, the log of the share of the whole prior that it is, and the error in that. */
    public record Cut(Distribution distribution, double logShare, double error) {}

    private record Place(double omega, int power) {}

    private record Part(Place place, Region region) {}

    private final Prior prior;
    private final Prior normalized;
    private final PriorRequest request;
    private final boolean byMedian;
    private final @Nullable ScaleProfile profile;
    private final double stretch;
    private final Map<Place, Optional<UnitDensity>> unitDensities = memory();
    private final Map<Part, Optional<Cut>> unitCuts = memory();

    PlacedPrior(Prior prior, PriorRequest request, boolean byMedian) {
        this.prior = prior;
        this.request = request;
        this.byMedian = byMedian;
        normalized = NormalizedPrior.of(prior, request);
        if (normalized instanceof ScalePrior scalePrior) {
            profile = new ScaleProfile(scalePrior, request);
            Distribution magnitude = profile.at(1, 0, Double.POSITIVE_INFINITY);
            requireUnitMass(
                    profile.isSmoothWithOnePeak()
                            ? Integrals.overRealLine(profile::inLog, List.of(profile.peak()), MASS, MASS_TOLERANCE)
                            : mass().over(magnitude));
            stretch = byMedian ? 1 / median(magnitude) : 1;
        } else if (byMedian) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    Setting.PLACED_BY,
                    "placed_by = median needs a prior that ω only stretches, which " + prior.id()
                            + " is not: leave it out.");
        } else {
            profile = null;
            stretch = 1;
        }
    }

    static Expectation mass() {
        return Expectation.probability(MASS, MASS_TOLERANCE);
    }

    private static double median(Distribution magnitude) {
        DoubleUnaryOperator excess = u -> mass().over(magnitude, 0, Math.exp(u)).logValue() + Math.log(2);
        return Math.exp(Roots.ofIncreasing(excess, 0, 0.25, 1e-15));
    }

    private void requireUnitMass(Distribution whole) {
        requireUnitMass(mass().over(
                        whole, Region.of(Alternative.TWO_SIDED, prior.support()).lower(), Double.POSITIVE_INFINITY));
    }

    private void requireUnitMass(Integral mass) {
        if (!(Math.abs(mass.logValue()) <= 1e-9 + mass.error())) {
            throw new Guard(prior)
                    .fault(
                            "integrates to " + Digits.rounded(Math.exp(mass.logValue()), 12) + ", not to 1"
                                    + (profile == null
                                            ? ", as far as its mass could be found (Distribution.mixture or withPeaks says where it is)"
                                            : ""),
                            null);
        }
    }

    public Prior prior() {
        return prior;
    }

    public Values values() {
        return request.values();
    }

    public boolean isByMedian() {
        return byMedian;
    }

    public @Nullable ScaleProfile profile() {
        return profile;
    }

    /** Returns the factor by which placement stretches the unit density. */
    public double stretch() {
        return stretch;
    }

    /** Tells whether it treats an effect and its negative alike. */
    boolean isSymmetric(EffectScale scale) {
        if (profile != null || prior.support() != Support.SIGNED || prior.isDirectional()) {
            return !prior.isDirectional();
        }
        Distribution whole = declared(TYPICAL_EFFECT, scale);
        if (whole instanceof Distribution.Continuous density) {
            // A density that is made of pieces is also probed on both sides of each corner.
            DoubleStream corners = density.breakpoints().stream()
                    .flatMapToDouble(x -> DoubleStream.of(x * (1 - 1e-9), x * (1 + 1e-9)));
            return DoubleStream.concat(
                            corners,
                            DoubleStream.of(0.03, 0.4, 0.9, 1.7, 5).map(x -> x * scale.noncentrality(TYPICAL_EFFECT)))
                    .allMatch(x -> !(Math.abs(density.logDensity(x) - density.logDensity(-x)) > 1e-9));
        }
        var discrete = (Distribution.Discrete) whole;
        return IntStream.range(0, discrete.points().size()).allMatch(i -> {
            int twin = discrete.points().indexOf(0.0 - discrete.points().get(i));
            return twin >= 0
                    && discrete.probabilities()
                            .get(twin)
                            .equals(discrete.probabilities().get(i));
        });
    }

    private Distribution declared(double omega, EffectScale scale) {
        if (profile != null && omega != 0) {
            Region all = Region.of(Alternative.TWO_SIDED, prior.support());
            return profile.at(stretch * scale.noncentrality(omega), all.lower(), all.upper());
        }
        return new Guard(prior).distribution(() -> normalized.distribution(request, scale, omega));
    }

    /** Returns the part in a region of effects, or null if the prior has no mass there. */
    @Nullable
    Cut at(double omega, EffectScale scale, Region region) {
        if (profile != null && omega != 0 && region.isWholeSides()) {
            return new Cut(profile.at(stretch * scale.noncentrality(omega), region.lower(), region.upper()), 0, 0);
        }
        var place = new Place(omega, scale.power());
        Distribution whole = declared(omega, scale);
        boolean shared = isStretchedAt(omega);
        if (!shared && whole instanceof Distribution.Continuous density) {
            UnitDensity unitDensity = matching(density, place, scale);
            shared = unitDensity != null;
            whole = (unitDensity == null ? inspected(density, scale.noncentrality(omega)) : unitDensity.features())
                    .annotate(density);
        } else if (!shared) {
            requireUnitMass(whole);
        }
        if (isEverything(region)) {
            return new Cut(whole, 0, 0);
        }
        if (!shared) {
            return cut(whole, region.in(scale), weigh(whole, region.in(scale)));
        }
        Cut unit = unitCut(place, region);
        return unit == null ? null : cut(whole, region.in(scale), new Integral(unit.logShare, unit.error, 0));
    }

    /**
     * Returns the same part as a distribution of λ / λ(1), and the same object for every design. It is null if this
     * design gives the prior a shape of its own, or if the prior has no density or no mass there.
     */
    @Nullable
    Cut sharedAt(double omega, EffectScale scale, Region region) {
        var place = new Place(omega, scale.power());
        boolean shared = isStretchedAt(omega)
                || (declared(omega, scale) instanceof Distribution.Continuous density
                        && matching(density, place, scale) != null);
        return shared ? unitCut(place, region) : null;
    }

    private @Nullable UnitDensity matching(Distribution.Continuous density, Place place, EffectScale scale) {
        UnitDensity unitDensity = unitDensity(place).orElse(null);
        return unitDensity != null && unitDensity.matches(density, scale) ? unitDensity : null;
    }

    private @Nullable Cut unitCut(Place place, Region region) {
        return remembered(unitCuts, new Part(place, region), () -> Optional.ofNullable(cutInUnits(place, region)))
                .orElse(null);
    }

    private @Nullable Cut cutInUnits(Place place, Region region) {
        EffectScale unit = UNIT_SCALES.get(place.power - 1);
        boolean stretched = isStretchedAt(place.omega);
        if (stretched && region.isWholeSides()) {
            return at(place.omega, unit, region);
        }
        Distribution whole = stretched
                ? declared(place.omega, unit)
                : unitDensity(place).orElseThrow().density();
        if (isEverything(region)) {
            return new Cut(whole, 0, 0);
        }
        Region part = region.in(unit);
        Optional<Integral> ofTails = profile != null && stretched
                ? TailMasses.of(profile, stretch * unit.noncentrality(place.omega), part, prior.support())
                : Optional.empty();
        return cut(whole, part, ofTails.orElseGet(() -> weigh(whole, part)));
    }

    /** Tells whether the prior is its profile, stretched. At ω = 0 a scale family is a point instead. */
    private boolean isStretchedAt(double omega) {
        return profile != null && omega != 0;
    }

    private boolean isEverything(Region region) {
        return region.equals(Region.of(Alternative.TWO_SIDED, prior.support()));
    }

    private static @Nullable Cut cut(Distribution whole, Region region, Integral kept) {
        Distribution part =
                kept.logValue() == Double.NEGATIVE_INFINITY ? null : region.restrict(whole, kept.logValue());
        return part == null ? null : new Cut(part, kept.logValue(), kept.error());
    }

    private Optional<UnitDensity> unitDensity(Place place) {
        return remembered(unitDensities, place, () -> {
            EffectScale unit = UNIT_SCALES.get(place.power - 1);
            try {
                if (!(declared(place.omega, unit) instanceof Distribution.Continuous density)) {
                    return Optional.empty();
                }
                double size = unit.noncentrality(place.omega);
                // A family that ω only shifts or stretches has one shape throughout.
                Optional<DensityFeatures> typical = place.omega == TYPICAL_EFFECT
                        ? Optional.empty()
                        : unitDensity(new Place(TYPICAL_EFFECT, place.power))
                                .map(UnitDensity::features)
                                .filter(features ->
                                        features.probes(density, size).fit(density));
                DensityFeatures features = typical.orElseGet(() -> inspected(density, size));
                return Optional.of(
                        new UnitDensity(features.annotate(density), features, features.probes(density, size)));
            } catch (InvalidInputException | PluginException needsItsOwnDesign) {
                // A real fault shows again in the study's own design.
                return Optional.empty();
            }
        });
    }

    private DensityFeatures inspected(Distribution.Continuous density, double size) {
        DensityFeatures features = DensityFeatures.of(density, size);
        requireUnitMass(features.annotate(density));
        return features;
    }

    private static Integral weigh(Distribution whole, Region region) {
        Distribution part = region.restrict(whole, 0);
        Integral kept = part == null ? Integrals.ZERO : mass().over(part);
        // The tolerance is relative to the log, but this log is about to be subtracted, so its absolute error counts.
        return part != null && kept.logValue() < -10 && Double.isFinite(kept.logValue())
                ? Expectation.probability(MASS, MASS_TOLERANCE / -kept.logValue())
                        .over(part)
                : kept;
    }

    private static <K, V> Map<K, V> memory() {
        return CacheBuilder.newBuilder()
                .maximumSize(MOST_REMEMBERED)
                .softValues()
                .<K, V>build()
                .asMap();
    }

    private static <K, V> V remembered(Map<K, V> memory, K key, Supplier<V> computation) {
        V value = memory.get(key);
        if (value == null) {
            value = computation.get();

            memory.put(key, value);
        }
        return value;
    }
}
