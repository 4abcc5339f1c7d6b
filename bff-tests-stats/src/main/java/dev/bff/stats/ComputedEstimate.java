package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Measure;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;

/**
 * A test that computes an estimate and its standard error from groups' data, in the measure that the user named, and takes the estimate as normal.
 * The same data give an exact test in their usual measure, so names alone never choose it.
 */
abstract class ComputedEstimate extends DeclaredTest {
    static final Parameter ESTIMATE = Parameter.number("statistic", "the observed effect");

    /**
     * An estimate with its variance.
     *
     * @param observations the n at which that variance is σ²/n, for observations of standard deviation σ: 1 / (1/n₁ + 1/n₂) for two groups
     */
    record Observed(double estimate, double variance, double observations) {}

    ComputedEstimate(Declaration declaration) {
        super(declaration.neverInferred());
    }

    abstract Observed observe(Values values, Measure measure);

    final Measure measure(Values values) {
        return Measures.named(values).orElse(measures().get(0));
    }

    @Override
    public final Design design(Values values) {
        Measure measure = measure(values);
        Observed observed = observe(values, measure);
        double error = Estimate.SE.check(Math.sqrt(observed.variance));
        if (values.has(ESTIMATE) && values.get(ESTIMATE) != observed.estimate) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    ESTIMATE.name(),
                    "The " + measure.name()
                            + " is computed from the groups' data, so a statistic cannot be given too: leave it out, or give an estimate with its se alone.");
        }
        return new NormalDesign(error, List.of(Measures.scale(measure, error, observed.observations)));
    }

    /** Returns the conversion that computes the estimate. */
    final Conversion estimation() {
        return Inputs.derived(ESTIMATE, parameters(), values -> observe(values, measure(values)).estimate);
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(estimation());
    }

    /** Returns a mean of which a ratio is taken. */
    static double positive(Values values, Parameter mean) {
        if (values.get(mean) <= 0) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    mean.name(),
                    mean.name() + " = " + Inputs.plain(values.get(mean))
                            + " is not allowed: a ratio of means needs positive means. Set {{measure}} to md or smd.");
        }
        return values.get(mean);
    }
}
