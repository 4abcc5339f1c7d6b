package dev.bff.core.internal.priors;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * A prior that is known only up to a factor, divided by its mass.
 *
 * <p>A scale family has one mass. Any other is built and weighed once at each ω, in a design whose λ is the effect or its square, and is
 * then stretched to each study's design.
 */
public class NormalizedPrior extends NamedProvider implements Prior {
    /** More than the points of a curve and of its search. It changes no result. */
    private static final int MOST_REMEMBERED = 5000;

    /** The error allowed in the log of a mass: a tenth of what a Bayes factor is allowed by default. */
    private static final double MASS_TOLERANCE = 1e-11;

    private record Place(double omega, int power) {}

    private final Prior raw;
    private final Cache<Place, Distribution> inUnits =
            CacheBuilder.newBuilder().maximumSize(MOST_REMEMBERED).build();

    private NormalizedPrior(Prior raw) {
        super(raw.id(), raw.description(), raw.parameters().toArray(Parameter[]::new));
        this.raw = raw;
    }

    /** Returns a prior of mass 1 for this request. Only its distributions are meant to be asked for. */
    public static Prior of(Prior prior, PriorRequest request) {
        if (prior.isNormalized()) {
            return prior;
        }
        return prior instanceof ScalePrior family ? new OfScale(family, request) : new NormalizedPrior(prior);
    }

    @Override
    public Support support() {
        return raw.support();
    }

    @Override
    public Placement placement() {
        return raw.placement();
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        var place = new Place(raw.dependsOnOmega() ? omega : 1, scale.power());
        Distribution unit = inUnits.asMap().computeIfAbsent(place, key -> weighed(request, key));
        return unit.stretched(scale.noncentrality(1));
    }

    private Distribution weighed(PriorRequest request, Place place) {
        EffectScale unit = PlacedPrior.UNIT_SCALES.get(place.power - 1);
        Distribution whole = new Guard(raw).distribution(() -> raw.distribution(request, unit, place.omega));
        if (whole instanceof Distribution.Continuous declared) {
            whole = DensityFeatures.of(declared, unit.noncentrality(place.omega))
                    .annotate(declared);
        }
        Region all = Region.of(Alternative.TWO_SIDED, support());
        double logMass = logMass(
                raw,
                Objects.requireNonNull(all.restrict(whole, 0)),
                raw.dependsOnOmega() ? " at ω = " + Digits.rounded(place.omega, 6) : "");
        return Objects.requireNonNull(all.restrict(whole, logMass));
    }

    private static double logMass(Prior prior, Distribution whole, String where) {
        Integral mass = PlacedPrior.mass().over(whole);
        if (Double.isFinite(mass.logValue()) && Math.abs(mass.logValue()) > 10) {
            // An integral's tolerance is relative to its log, so a mass far from 1 is weighed again once it is near 1.
            var everything = Region.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            Integral rest =
                    PlacedPrior.mass().over(Objects.requireNonNull(everything.restrict(whole, mass.logValue())));
            mass = new Integral(mass.logValue() + rest.logValue(), rest.error(), 0);
        }
        if (!(Double.isFinite(mass.logValue()) && mass.error() <= MASS_TOLERANCE)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    Setting.PRIOR,
                    "The prior " + prior.id() + " cannot be normalized" + where
                            + ", since the integral of its density does not settle on a finite mass above 0: check it for poles, fast oscillations and huge constants.");
        }
        return mass.logValue();
    }

    private static final class OfScale extends NormalizedPrior implements ScalePrior {
        private final DoubleUnaryOperator unit;

        OfScale(ScalePrior family, PriorRequest request) {
            super(family);
            double logMass = logMass(family, new ScaleProfile(family, request).at(1, 0, Double.POSITIVE_INFINITY), "");
            DoubleUnaryOperator given = family.unitLogDensity(request);
            unit = x -> given.applyAsDouble(x) - logMass;
        }

        @Override
        public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
            return unit;
        }

        @Override
        public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
            return ScalePrior.super.distribution(request, scale, omega);
        }
    }
}
