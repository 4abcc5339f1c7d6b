package dev.bff.meta;

import dev.bff.api.PooledStudy;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apiguardian.api.API;

/**
 * The classical measures of how far studies disagree. They take each study's estimate as normal with its standard error, and need no prior.
 *
 * @param q Cochran's Q = Σ w (y − ȳ)², where w = 1/se² and ȳ is the weighted mean
 * @param degreesOfFreedom one less than the studies that have an estimate
 */
@API(status = API.Status.MAINTAINED, since = "0.3.0")
public record Inconsistency(double q, int degreesOfFreedom) {
    /** Returns those of a pool, if all its effects have a sign and at least two have an estimate. */
    public static Optional<Inconsistency> of(Pool pool) {
        if (!pool.members().stream().allMatch(member -> member.study().hasSign())) {
            return Optional.empty();
        }
        List<PooledStudy> studies = pool.members().stream()
                .map(Pool.Member::view)
                .filter(study -> Double.isFinite(study.standardError()))
                .toList();
        double mean = weightedSum(studies, y -> y) / weightedSum(studies, y -> 1);
        double q = weightedSum(studies, y -> (y - mean) * (y - mean));
        return studies.size() < 2 || !Double.isFinite(q)
                ? Optional.empty()
                : Optional.of(new Inconsistency(q, studies.size() - 1));
    }

    private static double weightedSum(List<PooledStudy> studies, DoubleUnaryOperator term) {
        return studies.stream()
                .mapToDouble(study -> term.applyAsDouble(study.estimate()) / variance(study))
                .sum();
    }

    /** Returns the large-sample variance of a study's estimate y. Where the standard deviation was itself estimated, as for t, that adds y²/(2 df). */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public static double variance(PooledStudy study) {
        double df = study.degreesOfFreedom().orElse(Double.POSITIVE_INFINITY);
        return study.standardError() * study.standardError() + study.estimate() * study.estimate() / (2 * df);
    }

    /** Returns I² = max(0, 1 − df/Q), the share of the estimates' variance that sampling error does not explain. */
    public double iSquared() {
        return Math.max(0, 1 - degreesOfFreedom / q);
    }

    /** Returns the chance of a larger Q if all studies have one effect. */
    public double pValue() {
        return RegularizedGamma.Q.value(degreesOfFreedom / 2.0, q / 2);
    }
}
