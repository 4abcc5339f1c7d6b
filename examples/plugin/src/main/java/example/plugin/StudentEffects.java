package example.plugin;

import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.SubModel;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/** True effects μ + τT, where T is Student's t: a normal variable stretched by s = √(ν/χ²). An outlier then counts for less. */
public final class StudentEffects extends NamedProvider implements Pooling {
    private static final Parameter DF =
            Parameter.number("effects_df", "the df of the effects").atLeast(1).withDefault(4);

    /** Makes the pooling. */
    public StudentEffects() {
        super("student-t", "The effects follow Student's t about a centre", DF);
    }

    @Override
    public boolean takes(TestStatistic test) {
        return test.support() == Support.SIGNED;
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        double half = values.get(DF) / 2;
        double constant = Math.log(2) + half * Math.log(half) - LogGamma.value(half);
        var stretch = Distribution.continuous(0, 1, s -> constant - (2 * half + 1) * Math.log(s) - half / (s * s));
        var prior = Distribution.continuous(0, scale.usualHeterogeneity().orElse(0.15), x -> -x);
        var tau = Unknown.of("tau", "scale τ of the effects", prior.between(0, Double.POSITIVE_INFINITY));
        return Combination.ofModels(studies -> List.of(SubModel.of("t", List.of(tau), (mean, unknowns) -> {
            return studies.stream()
                    .mapToDouble(study -> study.blurred(unknowns[0], stretch).applyAsDouble(mean))
                    .sum();
        })));
    }
}
