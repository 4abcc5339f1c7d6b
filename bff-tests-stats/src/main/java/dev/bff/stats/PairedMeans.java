package dev.bff.stats;

import dev.bff.api.Measure;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The difference or the ratio of the means of two measurements of the same n units, whose correlation is r. The difference has the variance
 * (s₁² + s₂² − 2 r s₁s₂) / n, and the log ratio the same with each sᵢ over its mean.
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class PairedMeans extends ComputedEstimate {
    private static final Parameter N = Inputs.n(2);

    /** Makes the test. */
    public PairedMeans() {
        super(new Declaration("paired-means", "Normal test of paired means", ESTIMATE)
                .parameters(Means.MEAN1, Means.SD1, Means.MEAN2, Means.SD2, N, Means.PAIR_CORRELATION)
                .sampleSizes(N)
                .aliases("t-one-sample")
                .measures(List.of(Measures.MEAN_DIFFERENCE, Measures.RATIO_OF_MEANS)));
    }

    @Override
    Observed observe(Values values, Measure measure) {
        boolean ratio = measure.equals(Measures.RATIO_OF_MEANS);
        double deviation = Means.sdOfDifferences(
                values.get(Means.SD1) / (ratio ? positive(values, Means.MEAN1) : 1),
                values.get(Means.SD2) / (ratio ? positive(values, Means.MEAN2) : 1),
                values.get(Means.PAIR_CORRELATION));
        return new Observed(
                ratio ? Math.log(values.get(Means.MEAN1) / values.get(Means.MEAN2)) : Means.difference(values),
                deviation * deviation / values.get(N),
                values.get(N));
    }
}
