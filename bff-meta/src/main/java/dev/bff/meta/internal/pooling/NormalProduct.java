package dev.bff.meta.internal.pooling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.core.Sum;

/**
 * The joint likelihood of studies whose own are exactly normal. At each τ its log is a parabola in the mean μ, however many studies there are:
 *
 * <pre>log L(μ, τ) = ½ Σ [wᵢ yᵢ² τ²/sᵢ² − log(1 + τ²/sᵢ²)] + μ Σ wᵢ yᵢ − ½ μ² Σ wᵢ</pre>
 *
 * <p>Here yᵢ is a study's estimate, sᵢ its standard error, and wᵢ = 1 / (sᵢ² + τ²). The only error is rounding, for which the sums compensate.
 *
 * @param estimates each study's y and s
 */
record NormalProduct(List<Estimate> estimates) implements Blurred {
    record Estimate(double value, double standardError) {}

    @Override
    public DoubleUnaryOperator at(double tau) {
        Sum constant = Sum.create();
        Sum score = Sum.create();
        Sum information = Sum.create();
        for (Estimate study : estimates) {
            double weight = 1 / (study.standardError() * study.standardError() + tau * tau);
            double inflation = (tau / study.standardError()) * (tau / study.standardError());
            constant.add(0.5 * (weight * inflation * study.value() * study.value() - Math.log1p(inflation)));
            score.add(weight * study.value());
            information.add(weight);
        }
        double atZero = constant.getAsDouble();
        double slope = score.getAsDouble();
        double halfCurvature = 0.5 * information.getAsDouble();
        return mean -> atZero + mean * (slope - halfCurvature * mean);
    }
}
