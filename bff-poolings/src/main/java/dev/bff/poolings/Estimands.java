package dev.bff.poolings;

import dev.bff.api.Estimand;
import dev.bff.api.Moderator;
import dev.bff.api.PooledStudy;
import dev.bff.api.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sums of coefficients that a regression reports: each group's mean, the line of each slope, and a new study's effect. */
final class Estimands {
    /** The places at which a slope's line is estimated. Its band is a hyperbola, which a figure draws smoothly through so many. */
    private static final int ALONG_A_LINE = 13;

    private Estimands() {}

    static List<Estimand> of(List<Moderator> moderators, Term tested, List<PooledStudy> studies) {
        var estimands = new ArrayList<Estimand>();
        if (!tested.equals(Term.MEAN)) {
            estimands.add(Estimand.of(Estimand.PREDICTION, "a new study's effect", Moderator.MEAN));
        }
        for (Moderator moderator : moderators) {
            places(moderator, studies)
                    .forEach(x -> estimands.add(new Estimand(
                            moderator.column() + " at " + x,
                            "mean effect",
                            Map.of(
                                    Moderator.MEAN,
                                    List.of(1.0),
                                    Term.of(moderator).coefficient(),
                                    Arrays.stream(moderator.columnsAt(x))
                                            .boxed()
                                            .toList()),
                            Optional.of(new Estimand.Position(moderator, x)))));
        }
        return estimands;
    }

    private static DoubleStream places(Moderator moderator, List<PooledStudy> studies) {
        if (!moderator.groups().isEmpty()) {
            return IntStream.range(0, moderator.groups().size()).mapToDouble(group -> group - 0.5);
        }
        DoubleSummaryStatistics range =
                studies.stream().mapToDouble(moderator::of).summaryStatistics();
        return IntStream.range(0, ALONG_A_LINE)
                .mapToDouble(i -> range.getMin() + (range.getMax() - range.getMin()) * i / (ALONG_A_LINE - 1));
    }
}
