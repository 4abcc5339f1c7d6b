package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.PooledStudy;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The doubt that the rows of a pool are looks at one growing study, each of which holds the data of those before.
 *
 * <p>Their information must rise throughout. Beyond that, either a column names them as looks, or the estimates wander less than separate studies'
 * would. The log likelihood ratio of nested over independent samples measures that, with one unknown effect under both.
 */
final class SuccessiveLooks {
    private static final Pattern LOOK =
            Pattern.compile("(look|interim|peek)(s|no|number|id|analysis)?|cum(ulative)?n|nsofar");
    /** Separate studies that were sorted by size pass this with a chance of at most 1 in 50. */
    private static final double TELLING = Math.log(50);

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
        boolean named = columns.stream()
                .anyMatch(column -> LOOK.matcher(Names.key(column)).matches());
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
        return model.test().sampleSizes().stream()
                .filter(model.testValues()::has)
                .mapToDouble(model.testValues()::get)
                .findFirst()
                .orElse(Math.pow(model.effectScale().noncentrality(1), 2));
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
        double total = Arrays.stream(information).sum();
        double mean = IntStream.range(0, views.size())
                        .mapToDouble(i -> information[i] * views.get(i).estimate())
                        .sum()
                / total;
        double log = 0.5 * Math.log(total);
        for (int i = 0; i < information.length; i++) {
            log -= 0.5
                    * (Math.log(information[i])
                            - information[i] * Math.pow(views.get(i).estimate() - mean, 2));
            // The differences of nested estimates are independent, with the differences of their variances.
            double variance = i == 0 ? Double.NaN : 1 / information[i - 1] - 1 / information[i];
            log -= i == 0
                    ? 0
                    : 0.5
                            * (Math.log(variance)
                                    + Math.pow(
                                                    views.get(i).estimate()
                                                            - views.get(i - 1).estimate(),
                                                    2)
                                            / variance);
        }
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }
}
