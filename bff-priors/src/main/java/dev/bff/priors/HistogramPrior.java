package dev.bff.priors;

import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * An elicited prior: the effect lies between the edges eⱼ and eⱼ₊₁ with a chance in proportion to the weight wⱼ, and is flat there. Its density
 * is wⱼ / ((eⱼ₊₁ − eⱼ) Σw). It is free of ω.
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class HistogramPrior extends NamedProvider implements Prior, BuiltIn {
    private static final int MOST_BINS = 200;
    private static final Parameter EDGES = Parameter.numbers(
                    "bin_edges", "the edges of the bins, rising, in the effect's unit")
            .atLeast(-1e30)
            .atMost(1e30)
            .asFallback();
    private static final Parameter WEIGHTS = Parameter.numbers(
                    "bin_weights", "each bin's share of belief, such as a count of chips")
            .atLeast(0)
            .atMost(1e30)
            .asFallback();

    /** Makes the prior. */
    public HistogramPrior() {
        super("histogram", "Elicited prior, as weights on bins; it is free of ω", EDGES, WEIGHTS);
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Placement placement() {
        return Placement.SCALE;
    }

    @Override
    public boolean dependsOnOmega() {
        return false;
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        List<Double> edges = request.values().numbers(EDGES);
        List<Double> weights = request.values().numbers(WEIGHTS);
        double total = weights.stream().mapToDouble(weight -> weight).sum();
        require(
                edges.size() >= 2
                        && edges.size() <= MOST_BINS + 1
                        && IntStream.range(1, edges.size()).allMatch(i -> edges.get(i) > edges.get(i - 1)),
                EDGES,
                "bin_edges = " + edges + " is not allowed: give 2 to 201 numbers, each above the one before.");
        require(
                weights.size() == edges.size() - 1,
                WEIGHTS,
                "bin_weights has " + weights.size() + " numbers, but the " + edges.size() + " edges make "
                        + (edges.size() - 1) + " bins: give one weight for each bin.");
        require(total > 0, WEIGHTS, "bin_weights are all 0: give some bin a weight.");
        double[] cuts = edges.stream().mapToDouble(scale::noncentrality).toArray();
        double width = cuts[cuts.length - 1] - cuts[0];
        double[] logHeights = IntStream.range(0, weights.size())
                .mapToDouble(i -> Math.log(weights.get(i) / total * width / (cuts[i + 1] - cuts[i])))
                .toArray();
        return Distribution.continuous(cuts[0], width, share -> {
                    int found = Arrays.binarySearch(cuts, cuts[0] + width * share);
                    return logHeights[Math.max(0, Math.min(logHeights.length - 1, found >= 0 ? found : -found - 2))];
                })
                .between(cuts[0], cuts[cuts.length - 1])
                .withBreakpoints(Arrays.stream(cuts).boxed().toList());
    }

    private static void require(boolean condition, Parameter parameter, String otherwise) {
        if (!condition) {
            throw InvalidInputException.of(Code.NOT_ALLOWED, parameter.name(), otherwise);
        }
    }
}
