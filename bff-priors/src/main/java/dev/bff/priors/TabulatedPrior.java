package dev.bff.priors;

import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import dev.bff.api.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * A prior whose density, up to a factor, is given at some effects. It is free of ω, and 0 beyond the first and the last of them.
 *
 * <p>Between two effects the log density is a straight line, which follows a tail closely with few points. Next to a 0, the density itself is.
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class TabulatedPrior extends DeclaredPrior {
    private static final int MOST_POINTS = 20_000;
    private static final Parameter EFFECTS = Parameter.numbers(
                    "density_at", "the effects at which the density is given, rising")
            .atLeast(-1e30)
            .atMost(1e30)
            .asFallback();
    private static final Parameter HEIGHTS = Parameter.numbers(
                    "density_values", "the density at each of those effects, up to a factor")
            .atLeast(0)
            .atMost(1e100)
            .asFallback();

    /** Makes the prior. */
    public TabulatedPrior() {
        super(
                "tabulated",
                "Your own prior, as a table of its density; it is free of ω",
                Support.SIGNED,
                Placement.SCALE,
                EFFECTS,
                HEIGHTS);
    }

    @Override
    public boolean dependsOnOmega() {
        return false;
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        double[] effects = request.values().numbers(EFFECTS).stream()
                .mapToDouble(x -> x + 0.0)
                .toArray();
        double[] heights =
                request.values().numbers(HEIGHTS).stream().mapToDouble(x -> x).toArray();
        requireTable(effects, heights);
        double[] logs = Arrays.stream(heights).map(Math::log).toArray();
        double[] masses = IntStream.range(1, effects.length)
                .mapToDouble(i -> (effects[i] - effects[i - 1]) * meanHeight(heights[i - 1], heights[i]))
                .toArray();
        double total = Arrays.stream(masses).sum();
        if (!(total > 0)) {
            throw refusal(HEIGHTS, "density_values are all 0: give some effect a density.");
        }
        // Effects are measured from the one nearest to 0, so that none loses the digits that it was given with.
        double location = Math.max(effects[0], Math.min(0, effects[effects.length - 1]));
        double width = effects[firstReaching(masses, 0.84 * total) + 1] - effects[firstReaching(masses, 0.16 * total)];
        double logFactor = Math.log(width / total);
        return Distribution.continuous(location, width, y -> {
                    double x = location + width * y;
                    int found = Arrays.binarySearch(effects, x);
                    int i = Math.max(0, Math.min(masses.length - 1, found >= 0 ? found : -found - 2));
                    double share = Math.max(0, Math.min(1, (x - effects[i]) / (effects[i + 1] - effects[i])));
                    return logFactor
                            + (heights[i] == 0 || heights[i + 1] == 0
                                    ? Math.log((1 - share) * heights[i] + share * heights[i + 1])
                                    : logs[i] + share * (logs[i + 1] - logs[i]));
                })
                .between(effects[0], effects[effects.length - 1])
                .withBreakpoints(Arrays.stream(effects).boxed().toList())
                .stretched(scale.noncentrality(1));
    }

    /** Returns the mean of the density between two heights: their logarithmic mean, or half of the one that is not 0. */
    private static double meanHeight(double first, double second) {
        double high = Math.max(first, second);
        double drop = Math.log(high) - Math.log(Math.min(first, second));
        if (!Double.isFinite(drop)) {
            return high / 2;
        }
        return drop == 0 ? high : -high * Math.expm1(-drop) / drop;
    }

    private static int firstReaching(double[] masses, double wanted) {
        int i = 0;
        for (double sum = masses[0]; sum < wanted; sum += masses[i]) {
            i++;
        }
        return i;
    }

    private static void requireTable(double[] effects, double[] heights) {
        if (effects.length < 2 || effects.length > MOST_POINTS) {
            throw refusal(EFFECTS, "density_at has " + effects.length + " numbers: give 2 to " + MOST_POINTS + ".");
        }
        for (int i = 1; i < effects.length; i++) {
            if (effects[i] <= effects[i - 1]) {
                throw refusal(
                        EFFECTS,
                        "density_at has " + effects[i] + " after " + effects[i - 1]
                                + ": give the effects in rising order, each once.");
            }
        }
        if (heights.length != effects.length) {
            throw refusal(
                    HEIGHTS,
                    "density_values has " + heights.length + " numbers, and density_at " + effects.length
                            + ": give one density for each effect.");
        }
    }

    private static InvalidInputException refusal(Parameter parameter, String text) {
        return InvalidInputException.of(Code.NOT_ALLOWED, parameter.name(), text);
    }

    @Override
    public List<Values> examples() {
        return List.of(Values.none()
                .withNumbers(EFFECTS, List.of(-0.2, 0.1, 0.3, 1.0))
                .withNumbers(HEIGHTS, List.of(0.0, 3.0, 5.0, 0.01)));
    }
}
