package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A statistic that is N(λ, 1) once divided by its standard error. */
record NormalDesign(double standardError, List<EffectScale> effectScales) implements Design {
    static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    /** The design of the statistic once it is so divided. */
    static final Design STANDARDIZED = Design.normal(List.of());

    @Override
    public Likelihood likelihood(double statistic) {
        double z = statistic / standardError;
        if (!(Math.abs(z) <= Inputs.LARGEST_Z)) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "statistic",
                    "statistic = " + statistic + " lies " + Math.abs(z) + " standard errors from 0, and the limit is"
                            + " 1e6: check that it and se are in the same unit.");
        }
        return NormalDesign.STANDARDIZED.likelihood(z);
    }

    @Override
    public Distribution nullDistribution() {
        return Distribution.continuous(0, standardError, STANDARD::logDensity);
    }

    @Override
    public OptionalDouble estimateNoncentrality(double statistic) {
        return OptionalDouble.of(statistic / standardError);
    }
}
