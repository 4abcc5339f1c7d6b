package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.PooledStudy;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.meta.internal.names.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The doubt that the rows of a pool are looks at one growing study, each of which holds the data of those before.
 *
 * <p>Their information must rise throughout. Beyond that, either a column names them as looks, or the estimates wander less than separate studies'
 * would. The log likelihood ratio of nested over independent samples measures that, with one unknown effect under both, and
 * with the heterogeneity that suits separate studies best.
 */
final class SuccessiveLooks {

    /** Separate studies that were sorted by size pass this with a chance of at most 1 in 200. Sizes that rise in equal steps need only even odds. */
    private static final double TELLING = Math.log(200);

    private SuccessiveLooks() {}

    static Optional<Message> doubt(List<Study> studies, List<String> columns) {
        int count = studies.size();
        if (count < 2
                || count > 10_000
                || !studies.stream().allMatch(Study::hasSign)
                || studies.stream()
                                .map(study -> study.model().test())
                                .distinct()
                                .count()
                        > 1) {
            return Optional.empty();
        }
        double[] sizes = studies.stream().mapToDouble(SuccessiveLooks::size).toArray();
        if (IntStream.range(1, count).anyMatch(i -> sizes[i] <= sizes[i - 1])) {
            return Optional.empty();
        }
        boolean named = columns.stream().anyMatch(Topic.LOOK::isOf);
        boolean even =
                count >= 4 && IntStream.range(2, count).allMatch(i -> sizes[i] - sizes[i - 1] == sizes[1] - sizes[0]);
        if (!named && (count < 3 || logRatio(studies) < (even ? 0 : TELLING))) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.LOOKS_AT_ONE_STUDY,
                        "The rows grow as successive looks at one study do. If each holds the data of those before, pooling counts those many times over: use the command monitor, or keep only the last row.")
                .about("table"));
    }

    private static double size(Study study) {
        Model model = study.model();
        return firstSize(model).orElse(Math.pow(model.effectScale().noncentrality(1), 2));
    }

    /** Returns the size of the first group, if the test has one. */
    static OptionalDouble firstSize(Model model) {
        return model.test().sampleSizes().stream()
                .filter(model.testValues()::has)
                .mapToDouble(model.testValues()::get)
                .findFirst();
    }

    private static double logRatio(List<Study> studies) {
        List<PooledStudy> views;
        double[] information;
        try {
            views = studies.stream()
                    .map(study -> Pool.Member.of("", study, Map.of()).view())
                    .toList();
            information = views.stream()
                    .mapToDouble(view -> Math.pow(view.standardError(), -2))
                    .toArray();
        } catch (InvalidInputException noEstimate) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] estimates = views.stream().mapToDouble(PooledStudy::estimate).toArray();
        double nested = 0;
        for (int i = 1; i < estimates.length; i++) {
            // The differences of nested estimates are independent, with the differences of their variances.
            double variance = 1 / information[i - 1] - 1 / information[i];
            nested -= 0.5 * (Math.log(variance) + Math.pow(estimates[i] - estimates[i - 1], 2) / variance);
        }
        double finest = 1 / information[information.length - 1];
        double separate = DoubleStream.concat(
                        DoubleStream.of(0),
                        DoubleStream.iterate(finest / 4, square -> 2 * square).limit(30))
                .map(tauSquared -> logLikelihoodOfSeparate(estimates, information, tauSquared))
                .max()
                .orElseThrow();
        return Double.isNaN(nested - separate) ? Double.NEGATIVE_INFINITY : nested - separate;
    }

    /** Returns the log likelihood of separate studies whose effects have this variance, with a flat prior on their mean. */
    private static double logLikelihoodOfSeparate(double[] estimates, double[] information, double tauSquared) {
        double[] weights = Arrays.stream(information)
                .map(own -> 1 / (1 / own + tauSquared))
                .toArray();
        double total = Arrays.stream(weights).sum();
        double mean = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * estimates[i])
                        .sum()
                / total;
        return 0.5
                * (IntStream.range(0, weights.length)
                                .mapToDouble(i -> Math.log(weights[i]) - weights[i] * Math.pow(estimates[i] - mean, 2))
                                .sum()
                        - Math.log(total));
    }
}
