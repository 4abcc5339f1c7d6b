package dev.bff.core;

import dev.bff.api.CountDesign;
import dev.bff.api.Parameter;
import dev.bff.core.internal.numerics.VectorInterpolant;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apiguardian.api.API;

/**
 * The Bayes factors of many statistics of one design, such as those of a brain map.
 *
 * <p>For one design and prior, log BF10 is a smooth function of the statistic. So it is computed at a few hundred statistics, and interpolated between them
 * to within the model's tolerance. That repays from about a thousand values on. A count, and any stretch in which the interpolation would miss the tolerance,
 * is computed directly. Instances are safe to share between threads, and grow faster as they are used.
 */
@API(status = API.Status.MAINTAINED, since = "0.3.0")
public final class SharedDesign {
    private final Parameter statistic;
    private final DoubleFunction<double[]> curve;

    private SharedDesign(Model model, Grid effects) {
        statistic = model.test().statistic();
        DoubleFunction<double[]> direct = value -> model.observe(value).logBf10(effects);
        boolean isSmooth = !statistic.isCount()
                && !(model.design() instanceof CountDesign)
                && !model.integrator().isApproximate();
        curve = isSmooth ? new VectorInterpolant(direct, model.tolerance())::at : direct;
    }

    /** Returns that of a model, at these effects. */
    public static SharedDesign of(Model model, Grid effects) {
        return new SharedDesign(model, effects);
    }

    /**
     * Returns log BF10 at each effect, for one statistic. It has none of the {@linkplain Study#warnings warnings} that a study has.
     *
     * @throws dev.bff.api.InvalidInputException if the test does not allow the statistic, or the prior an effect
     */
    public double[] logBf10(double observed) {
        return curve.apply(statistic.check(observed));
    }

    /** Returns a row of those for each statistic. */
    public double[][] logBf10(double[] observed) {
        double[][] rows = new double[observed.length][];
        Arrays.setAll(rows, i -> logBf10(observed[i]));
        return rows;
    }
}
